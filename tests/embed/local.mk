unit_tests += tests/embed/test_calls tests/embed/test_host
tests_embed_test_calls_SOURCES = tests/embed/test_calls.c \
    tests/embed/handles.c tests/embed/handles.h \
    tests/embed/ordeal.c tests/embed/ordeal.h
tests_embed_test_calls_LDFLAGS = $(AM_LDFLAGS) \
    -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=posix_memalign,--wrap=free
tests_embed_test_host_CPPFLAGS = $(test_cppflags)
tests_embed_test_host_CFLAGS = $(AM_CFLAGS) $(OPENMP_CFLAGS) -pthread
