EXTRA_DIST += tests/programs/common.sh
script_tests += tests/programs/devices.sh
