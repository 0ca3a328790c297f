if HAVE_CHECK
check_LTLIBRARIES += tests/support/libsupport.la
endif
tests_support_libsupport_la_SOURCES = tests/support/main.c \
    tests/support/files.c tests/support/files.h \
    tests/support/flows.c tests/support/flows.h \
    tests/support/images.c tests/support/images.h \
    tests/support/readings.h \
    tests/support/scenes.c tests/support/scenes.h \
    tests/support/test.c tests/support/test.h \
    tests/support/waves.c tests/support/waves.h
