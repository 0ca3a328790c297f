script_tests += tests/package/interface.sh tests/package/tutorials.sh
EXTRA_DIST += tests/package/fortran.sh tests/package/installed.sh
if HAVE_FORTRAN
TESTS += tests/package/fortran.sh
endif

installcheck-local: examples/tutorial/shear_wave$(EXEEXT)
	$(AM_TESTS_ENVIRONMENT) CC='$(CC)' bash $(top_srcdir)/tests/package/installed.sh \
	    '$(libdir)' '$(bindir)'
