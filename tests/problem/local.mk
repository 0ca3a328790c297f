unit_tests += tests/problem/test_domain
unit_tests += tests/problem/test_units
