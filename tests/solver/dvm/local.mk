unit_tests += tests/solver/dvm/test_dvm
