unit_tests += \
    tests/solver/steady/test_against_lw \
    tests/solver/steady/test_channel \
    tests/solver/steady/test_faces \
    tests/solver/steady/test_iteration \
    tests/solver/steady/test_sweep
EXTRA_DIST += tests/solver/steady/steady.h

noinst_PROGRAMS += tests/solver/steady/bench_sweep
tests_solver_steady_bench_sweep_CPPFLAGS = $(core_cppflags)
tests_solver_steady_bench_sweep_CFLAGS = $(AM_CFLAGS) $(OPENMP_CFLAGS)
tests_solver_steady_bench_sweep_LDADD = lib/libcore.la
bench_targets += bench-sweep
bench-sweep: all
	tests/solver/steady/bench_sweep
