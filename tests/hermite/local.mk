unit_tests += tests/hermite/test_carries tests/hermite/test_expander
