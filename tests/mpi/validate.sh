#!/usr/bin/env bash
# The permeability of a sphere pack on 2, 3 and 4 ranks, from the continuum to free flight.
# shellcheck source=tests/programs/common.sh
source "${top_srcdir:?}/tests/programs/common.sh"
# shellcheck source=tests/mpi/launch.sh
source "$top_srcdir/tests/mpi/launch.sh"
# shellcheck source=tests/mpi/pack.sh
source "$top_srcdir/tests/mpi/pack.sh"

write_pack 24 >pack.raw
for boundary in mirror periodic; do
    for kn in 0.003 0.1 3; do
        flags=(pack.raw --size 24x24x24 --pore 48 --boundary "$boundary" --kn "$kn" --threads 1)
        lbrare-permeability "${flags[@]}" >1.csv 2>stderr || fail "$(cat stderr)"
        for ranks in 2 3 4; do
            on_ranks "$ranks" lbrare-permeability-mpi "${flags[@]}" >"$ranks.csv" 2>stderr ||
                fail "$(cat stderr)"
        done
        for ranks in 1 2 3 4; do
            echo "$boundary, Kn $kn, $ranks ranks: $(column permeability <"$ranks.csv")" \
                "in $(column sweeps <"$ranks.csv") sweeps"
            (expect_same_permeability 1.csv "$ranks.csv") || missed=1
        done
    done
done
exit "${missed:-0}"
