public_headers += include/lbrare/expander.h
core_sources += \
    lib/hermite/arrays.c \
    lib/hermite/basis.c lib/hermite/basis.h \
    lib/hermite/carries.c \
    lib/hermite/expander.c lib/hermite/expansion.h \
    lib/hermite/moments.c lib/hermite/moments.h
