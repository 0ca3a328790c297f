# Starts programs on several ranks of this machine, however few processors it has.
# shellcheck shell=bash

# Open MPI: allow containers' root, use shared memory alone, and let idle ranks give way.
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
export OMPI_MCA_rmaps_base_oversubscribe=1 PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe
export OMPI_MCA_hwloc_base_binding_policy=none OMPI_MCA_mpi_yield_when_idle=1
export OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_btl_vader_single_copy_mechanism=none
export OMPI_MCA_oob_tcp_if_include=lo
# MPI keeps memory to the end, which a leak checker would blame on the program.
export ASAN_OPTIONS=${ASAN_OPTIONS:+$ASAN_OPTIONS:}detect_leaks=0

# on_ranks COUNT COMMAND...: a hang fails after ten minutes.
on_ranks() {
    timeout 600 "${MPIRUN:-mpirun}" -n "$1" -host "localhost:$1" "${@:2}" </dev/null
}

# expect_same_permeability SERIAL SHARED: the CSV files agree to the default tolerance of a solve,
# and ranks cost at most half as many sweeps again.
expect_same_permeability() {
    expect_near "the permeability" "$(column permeability <"$2")" "$(column permeability <"$1")" 1e-5
    holds "$(column sweeps <"$2") <= 1.5 * $(column sweeps <"$1")" ||
        fail "$(column sweeps <"$2") sweeps on ranks, against $(column sweeps <"$1")"
}
