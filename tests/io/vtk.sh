#!/usr/bin/env bash
# VTK's own readers find in the files what the library's other calls give.
# shellcheck source=tests/programs/common.sh
source "${top_srcdir:?}/tests/programs/common.sh"
# shellcheck source=tests/io/reader.sh
source "$top_srcdir/tests/io/reader.sh"

samples=${top_builddir:?}/tests/io/vtk_samples
[[ -x $samples ]] || exit 77
mkdir plain comma locales
(cd plain && "$samples")

# A locale of our own, which has nothing but a decimal comma. localedef warns of the rest.
printf '%s\n' LC_NUMERIC 'decimal_point "<U002C>"' 'thousands_sep ""' 'grouping -1' \
    'END LC_NUMERIC' >comma.def
localedef -c -i comma.def locales/comma 2>/dev/null || true
if [[ -f locales/comma/LC_NUMERIC ]]; then
    (cd comma && env -u LC_ALL LOCPATH="$PWD/../locales" LC_NUMERIC=comma "$samples")
    diff -r plain comma || fail "the files depend on the locale"
else
    echo "No localedef: the decimal comma is not tested."
fi

cd plain
# shellcheck disable=SC2119 # Without arguments it checks the samples.
read_vtk
