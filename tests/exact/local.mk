unit_tests += tests/exact/test_shear_wave
