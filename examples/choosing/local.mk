EXTRA_DIST += examples/choosing/measure.sh examples/choosing/pictures.gp
