# Compares lbrare-shearwave with its reference rows. Source common.sh first.
# shellcheck shell=bash

# expect_rows MODEL TOLERANCE KN_LIST OMEGA_LIST FLAG...: both amplitudes (relative) and the lag
# (in radians) of every combination are those of the model's rows. Prints the largest error.
expect_rows() {
    local model=$1 tolerance=$2 knudsens=$3 omegas=$4 worst
    shift 4
    lbrare-shearwave --quiet --kn "$knudsens" --omega "$omegas" "$@" >rows.csv
    worst=$(awk -F, -v model="$model" -v lists="$knudsens $omegas" '
        function note(error) { error = error < 0 ? -error : error; if (error > worst) worst = error }
        NR == FNR { if ($1 == model) row[$2 + 0, $3 + 0] = $0; next }
        FNR > 1 && ($4 + 0, $5 + 0) in row && tolower($0) !~ /nan/ {
            split(row[$4 + 0, $5 + 0], want)
            note($6 / want[4] - 1); note($7 - want[5]); note($8 / want[6] - 1); found++
        }
        END {
            split(lists, list, " ")
            if (found != split(list[1], unused) * split(list[2], unused)) exit 1
            printf "%.2e", worst
        }' "${expected_rows:-${reference:?}/shear-wave.csv}" rows.csv) || fail "$* lacks rows"
    holds "$worst <= $tolerance" || fail "$* is $worst from the $model rows, not within $tolerance"
    echo "$* against $model: $worst"
}

# expect_own_wave LATTICE KN_LIST OMEGA_LIST FLAG...: the same to 1e-3, where the reference has no
# rows, against the lattice's closed form.
expect_own_wave() {
    local lattice=$1 expected_rows=closed-form.csv
    lbrare-shearwave --method exact-lattice --lattice "$lattice" --kn "$2" --omega "$3" |
        cut -d, -f2,4- >"$expected_rows"
    expect_rows "$lattice" 1e-3 "${@:2}" --lattice "$lattice"
}
