mpi_script_tests = tests/mpi/errors.sh tests/mpi/marching.sh tests/mpi/programs.sh \
    tests/mpi/split.sh tests/mpi/starved.sh tests/mpi/steady.sh
EXTRA_DIST += tests/mpi/bench.sh tests/mpi/launch.sh tests/mpi/pack.sh tests/mpi/validate.sh \
    $(mpi_script_tests)

if HAVE_MPI
bench_targets += bench-mpi
validate_targets += validate-mpi
if HAVE_CHECK
TESTS += $(mpi_script_tests)
check_PROGRAMS += tests/mpi/ranks tests/mpi/lifetime
endif
endif
tests_mpi_ranks_SOURCES = tests/mpi/ranks.c tests/mpi/ranks.h \
    tests/mpi/errors.c tests/mpi/marching.c tests/mpi/split.c tests/mpi/starved.c \
    tests/mpi/steady.c
tests_mpi_ranks_CPPFLAGS = $(test_cppflags) $(MPI_CFLAGS)
tests_mpi_ranks_LDADD = lib/mpi/libtransport.la $(test_libs) -lpthread
tests_mpi_ranks_LDFLAGS = $(AM_LDFLAGS) -Wl,--wrap=lbri_allocate,--wrap=lbri_allocate_aligned \
    -Wl,--wrap=lbri_duplicate,--wrap=lbri_reallocate
tests_mpi_lifetime_CPPFLAGS = $(tests_mpi_ranks_CPPFLAGS)
tests_mpi_lifetime_LDADD = $(tests_mpi_ranks_LDADD)

bench-mpi validate-mpi: all
	@$(AM_TESTS_ENVIRONMENT) bash $(top_srcdir)/tests/mpi/$(@:-mpi=).sh
