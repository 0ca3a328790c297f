unit_tests += tests/solver/test_fields tests/solver/test_run_control
unit_tests += tests/solver/test_waves
