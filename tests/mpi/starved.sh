#!/usr/bin/env bash
# Runs the tests of starved.c on 2 ranks.
# shellcheck source=tests/programs/common.sh
source "${top_srcdir:?}/tests/programs/common.sh"
# shellcheck source=tests/mpi/launch.sh
source "$top_srcdir/tests/mpi/launch.sh"

on_ranks 2 "${top_builddir:?}/tests/mpi/ranks" starved
