unit_tests += tests/solver/kernel/test_collision
