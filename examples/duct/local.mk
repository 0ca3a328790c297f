bin_PROGRAMS += lbrare-duct
lbrare_duct_SOURCES = examples/duct/duct.c
lbrare_duct_LDADD = $(program_libs)
