EXTRA_DIST += examples/paper/figures.gp examples/paper/figures.sh
