unit_tests += tests/solver/walls/test_devices tests/solver/walls/test_masks \
    tests/solver/walls/test_plates
EXTRA_DIST += tests/solver/walls/rig.h

validate_targets += validate-walls
EXTRA_DIST += tests/solver/walls/validate.sh
validate-walls: all
	$(AM_TESTS_ENVIRONMENT) bash $(top_srcdir)/tests/solver/walls/validate.sh
