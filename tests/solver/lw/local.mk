unit_tests += \
    tests/solver/lw/test_lw_accuracy \
    tests/solver/lw/test_lw_invariants \
    tests/solver/lw/test_lw_repeatability
EXTRA_DIST += tests/solver/lw/scenes.h
