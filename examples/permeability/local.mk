permeability_sources = \
    examples/permeability/permeability.c \
    examples/permeability/request.c examples/permeability/request.h \
    examples/permeability/scan.c examples/permeability/scan.h

bin_PROGRAMS += lbrare-permeability
lbrare_permeability_SOURCES = $(permeability_sources)
lbrare_permeability_LDADD = $(program_libs)
dist_pkgdata_DATA += examples/permeability/grains.txt examples/permeability/klinkenberg.gp

if HAVE_MPI
bin_PROGRAMS += lbrare-permeability-mpi
endif
lbrare_permeability_mpi_SOURCES = $(permeability_sources)
lbrare_permeability_mpi_LDADD = $(mpi_program_libs)
