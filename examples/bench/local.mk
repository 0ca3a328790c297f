bin_PROGRAMS += lbrare-bench
lbrare_bench_SOURCES = \
    examples/bench/bandwidth.c examples/bench/bandwidth.h \
    examples/bench/bench.c \
    examples/bench/scene.c examples/bench/scene.h
lbrare_bench_CPPFLAGS = $(program_cppflags) -D_DEFAULT_SOURCE
lbrare_bench_CFLAGS = $(AM_CFLAGS) $(OPENMP_CFLAGS)
lbrare_bench_LDADD = $(program_libs)

if HAVE_MPI
bin_PROGRAMS += lbrare-bench-mpi
endif
lbrare_bench_mpi_SOURCES = $(lbrare_bench_SOURCES)
lbrare_bench_mpi_CPPFLAGS = $(lbrare_bench_CPPFLAGS)
lbrare_bench_mpi_CFLAGS = $(lbrare_bench_CFLAGS)
lbrare_bench_mpi_LDADD = $(mpi_program_libs)
