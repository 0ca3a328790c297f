public_headers += include/lbrare/image.h
core_sources += \
    lib/io/image/detect.c \
    lib/io/image/image.c lib/io/image/image.h \
    lib/io/image/lines.c lib/io/image/lines.h \
    lib/io/image/npy.c \
    lib/io/image/raw.c \
    lib/io/image/row.c lib/io/image/row.h \
    lib/io/image/sink.c lib/io/image/sink.h \
    lib/io/image/solids.c \
    lib/io/image/text.c
if HAVE_PNG
core_sources += lib/io/image/png.c
endif
if HAVE_TIFF
core_sources += \
    lib/io/image/tiff.c \
    lib/io/image/tiff_file.c lib/io/image/tiff_file.h \
    lib/io/image/tiff_pixels.c
endif
