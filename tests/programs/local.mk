EXTRA_DIST += tests/programs/common.sh
script_tests += tests/programs/bench.sh tests/programs/devices.sh

EXTRA_DIST += tests/programs/shearwave_rows.sh tests/programs/validate_shearwave.sh
script_tests += tests/programs/shearwave.sh
validate_targets += validate-shearwave
validate-shearwave: all
	$(AM_TESTS_ENVIRONMENT) bash $(top_srcdir)/tests/programs/validate_shearwave.sh
