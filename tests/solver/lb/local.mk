unit_tests += tests/solver/lb/test_passes
