unit_tests += \
    tests/solver/steady/test_against_lw \
    tests/solver/steady/test_channel \
    tests/solver/steady/test_faces \
    tests/solver/steady/test_iteration \
    tests/solver/steady/test_sweep
EXTRA_DIST += tests/solver/steady/steady.h
