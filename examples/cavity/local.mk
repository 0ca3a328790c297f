bin_PROGRAMS += lbrare-cavity
lbrare_cavity_SOURCES = examples/cavity/cavity.c
lbrare_cavity_LDADD = $(program_libs)
