#!/usr/bin/env bash
# Every lattice row of the shear wave's reference at default settings, and points between them.
# shellcheck source=tests/programs/common.sh
. "${top_srcdir:?}/tests/programs/common.sh"
# shellcheck source=tests/programs/shearwave_rows.sh
. "$top_srcdir/tests/programs/shearwave_rows.sh"

rows=("0.01,0.1,0.3,0.5,1,1.5,10" "0,0.1,0.25")
for method in lb dvm lw; do
    for lattice in D2Q9 D2Q16 D2Q17 D2Q21 D2Q25; do
        expect_rows "$lattice" 1e-3 "${rows[@]}" --method "$method" --lattice "$lattice"
        expect_own_wave "$lattice" 0.03,0.7,4,10 0.03,0.5,1.2,1.7,4 --method "$method"
    done
    if [[ $method != lb ]]; then
        expect_rows D2Q400 1e-3 "${rows[@]}" --method "$method" --lattice D2Q400
    fi
done
expect_rows exact 1e-5 "${rows[@]}" --method steady --tolerance 1e-5
