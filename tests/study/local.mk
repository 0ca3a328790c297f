unit_tests += tests/study/test_study

EXTRA_DIST += tests/study/validate.sh
validate_targets += validate-study
validate-study: all
	$(AM_TESTS_ENVIRONMENT) unset OMP_WAIT_POLICY; bash $(top_srcdir)/tests/study/validate.sh

EXTRA_DIST += tests/study/bench.sh
bench_targets += bench-cavity
bench-cavity: all
	@$(AM_TESTS_ENVIRONMENT) bash $(top_srcdir)/tests/study/bench.sh
