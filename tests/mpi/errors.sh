#!/usr/bin/env bash
# Runs the tests of errors.c on 4 ranks, and of lifetime.c on 2.
# shellcheck source=tests/programs/common.sh
source "${top_srcdir:?}/tests/programs/common.sh"
# shellcheck source=tests/mpi/launch.sh
source "$top_srcdir/tests/mpi/launch.sh"

on_ranks 4 "${top_builddir:?}/tests/mpi/ranks" errors
CK_FORK=no on_ranks 2 "$top_builddir/tests/mpi/lifetime"
