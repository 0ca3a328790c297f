bin_PROGRAMS += lbrare-cavity
lbrare_cavity_SOURCES = examples/cavity/cavity.c
lbrare_cavity_LDADD = $(program_libs)

if HAVE_MPI
bin_PROGRAMS += lbrare-cavity-mpi
endif
lbrare_cavity_mpi_SOURCES = $(lbrare_cavity_SOURCES)
lbrare_cavity_mpi_LDADD = $(mpi_program_libs)
