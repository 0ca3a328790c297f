#!/usr/bin/env bash
# Two ranks against two threads, and the peak memory of four ranks against one process.
# Needs two idle processors, about 1 GB of memory and GNU time.
# shellcheck source=tests/programs/common.sh
source "${top_srcdir:?}/tests/programs/common.sh"
# shellcheck source=tests/mpi/launch.sh
source "$top_srcdir/tests/mpi/launch.sh"
# shellcheck source=tests/mpi/pack.sh
source "$top_srcdir/tests/mpi/pack.sh"

rounds=${ROUNDS:-3}
timer=$(type -P time) || fail "GNU time is not installed"
export OMP_WAIT_POLICY=active

largest() {
    sort -g | tail -n 1
}

# rate PROGRAM...: millions of updates a second, or else whole runs a second.
rate() {
    local start=$EPOCHREALTIME
    "$@" >stdout 2>stderr || fail "$*: $(cat stderr)"
    column mlups <stdout || awk "BEGIN { print 1 / ($EPOCHREALTIME - $start) }"
}

# measure NAME PROGRAM FLAGS...: takes turns, and keeps the best rate of each.
measure() {
    local name=$1 program=$2 round
    shift 2
    [[ $name == *${ONLY:-}* ]] || return 0
    rm -f threads ranks serial shared
    for ((round = 0; round < rounds; round++)); do
        rate "$timer" -a -o serial -f %M "$program" "$@" --threads 2 >>threads
        OMPI_MCA_mpi_yield_when_idle=0 OMPI_MCA_btl_vader_single_copy_mechanism=cma \
            rate on_ranks 2 "$program-mpi" "$@" --threads 1 >>ranks
    done
    rate on_ranks 4 "$timer" -a -o shared -f %M "$program-mpi" "$@" --threads 1 >/dev/null
    awk -v name="$name" -v threads="$(largest <threads)" -v ranks="$(largest <ranks)" \
        -v serial="$(largest <serial)" -v shared="$(largest <shared)" 'BEGIN {
            printf "%s,%.4g,%.4g,%.2f,%.0f,%.0f,%.3f\n", name, threads, ranks, ranks / threads,
                serial * 1.024e-3, shared * 1.024e-3, shared / serial }'
}

echo case,rate_2_threads,rate_2_ranks,rate_ratio,serial_mb,mb_a_rank_of_4,memory_ratio
measure "lb D2Q9" lbrare-bench --lattice D2Q9 --size 2560x2560 --steps 48
measure "lb D3Q19" lbrare-bench --lattice D3Q19 --size 160x160x160 --steps 32
measure "lb D3Q39" lbrare-bench --lattice D3Q39 --size 128x128x128 --steps 24
measure "lb D3Q19 walls" lbrare-bench --lattice D3Q19 --size 160x160x160 --steps 24 --walls
measure "lw D2Q64" lbrare-bench --method lw --lattice half:4 --size 768x768 --steps 24
write_pack 64 >pack.raw
measure "steady pack" lbrare-permeability pack.raw --size 64x64x64 --pore 48 --kn 0.02
