unit_tests += tests/solver/lb/test_passes
tests/solver/lb/test_passes.o: AM_CFLAGS += $(OPENMP_CFLAGS)
