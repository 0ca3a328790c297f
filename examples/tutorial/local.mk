# Built and run by `make check`; installed as source.
tutorials = examples/tutorial/shear_wave examples/tutorial/own_solver examples/tutorial/wall_layer
check_PROGRAMS += $(tutorials)
examples_tutorial_shear_wave_LDADD = lib/liblbrare.la -lm
examples_tutorial_own_solver_LDADD = lib/liblbrare.la -lm
examples_tutorial_wall_layer_LDADD = lib/liblbrare.la -lm

tutorialdir = $(docdir)/tutorial
dist_tutorial_DATA = $(tutorials:=.c) examples/tutorial/tutorial.h
