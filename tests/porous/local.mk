unit_tests += tests/porous/test_connectivity tests/porous/test_permeability
