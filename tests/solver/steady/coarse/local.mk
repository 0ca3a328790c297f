unit_tests += \
    tests/solver/steady/coarse/test_multigrid \
    tests/solver/steady/coarse/test_sweep_counts
script_tests += tests/solver/steady/coarse/cavity.sh

if HAVE_CHECK
check_PROGRAMS += tests/solver/steady/coarse/validate_cavity
validate_targets += validate-sweeps
validate-sweeps: tests/solver/steady/coarse/validate_cavity$(EXEEXT)
	$(AM_TESTS_ENVIRONMENT) CK_TIMEOUT_MULTIPLIER=10 tests/solver/steady/coarse/validate_cavity
endif
