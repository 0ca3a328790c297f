bin_PROGRAMS += lbrare-shearwave
lbrare_shearwave_SOURCES = \
    examples/shearwave/resolution.c examples/shearwave/resolution.h \
    examples/shearwave/shearwave.c
lbrare_shearwave_LDADD = $(program_libs)
