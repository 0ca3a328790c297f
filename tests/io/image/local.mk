unit_tests += tests/io/image/test_damage tests/io/image/test_formats tests/io/image/test_refusals
tests_io_image_test_damage_SOURCES = tests/io/image/test_damage.c \
    tests/io/image/fuzz.c tests/io/image/fuzz.h
EXTRA_DIST += tests/io/image/fuzz.sh
