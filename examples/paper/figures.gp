# Draws figureN.png from figureN.csv, in the current folder.
# Usage: gnuplot -c figures.gp N "CURVE ...", with curves as figures.sh names them.
figure = ARG1 + 0
curves = ARG2
data = sprintf("figure%d.csv", figure)

array captions[6] = [ \
    "400 velocities by LB and by the DVM, beside D2Q16 and D2Q9", \
    "Velocity amplitude", \
    "Phase lag", \
    "Each lattice at several Hermite orders", \
    "Lattices of similar degree with different abscissae", \
    "High-order lattices and the R13 equations"]

# Each panel is a column of the file at one frequency.
columns = "amplitude amplitude amplitude"
omegas = "0 0.1 0.25"
if (figure == 1) { columns = "amplitude amplitude shear_amplitude"; omegas = "0 0.1 0.1" }
if (figure == 3) { columns = "phase_lag phase_lag"; omegas = "0.1 0.25" }

set terminal pngcairo size 1200, 470 font "sans,10"
set output sprintf("figure%d.png", figure)
set datafile separator comma
set datafile missing NaN
set xlabel "Kn"
set xrange [0:1.55]

has(text, part) = strstrt(text, part) > 0
curve_of_row(unused) = strcol(2) eq "" ? strcol(1) : strcol(1)."-".strcol(2)."-".strcol(3)
pick(curve, omega, name) = curve_of_row(0) eq curve && $5 == omega ? column(name) : NaN
order(curve) = curve[strlen(curve):] + 0
lattice(curve) = curve[strstrt(curve, "-") + 1:strlen(curve) - 2]
label(curve) = curve eq "exact" ? "linearized BGK" : curve eq "ns" ? "Navier-Stokes" : \
    curve eq "r13" ? "R13" : has(curve, "dvm") ? "DVM, 20 speeds" : \
    sprintf("%s, order %d", lattice(curve), order(curve))
colour(curve) = has(curve, "Q9") ? "#d55e00" : has(curve, "Q16") ? "#0072b2" : \
    has(curve, "Q17") ? "#e69f00" : has(curve, "Q21") ? "#cc79a7" : \
    has(curve, "Q25") ? "#009e73" : has(curve, "lw") ? "#cc79a7" : \
    has(curve, "dvm") || curve eq "exact" ? "#000000" : "#777777"
marker(curve) = !has(curve, "-") ? -1 : has(curve, "dvm") ? 6 : word("2 1 4 12", order(curve)) + 0
dashes(curve) = curve eq "exact" ? 1 : has(curve, "-") ? 3 : 2

set multiplot layout 1, words(omegas) title sprintf("Figure %d. %s", figure, captions[figure]) \
    margins 0.06, 0.99, 0.22, 0.87 spacing 0.065
do for [panel = 1:words(omegas)] {
    name = word(columns, panel)
    omega = word(omegas, panel) + 0
    set title sprintf("omega = %g", omega)
    set ylabel name eq "amplitude" ? "velocity amplitude / A" : \
        name eq "phase_lag" ? "phase lag (radians)" : "shear stress amplitude / A"
    if (name eq "amplitude") {
        set logscale y
        set ytics (1, 1.5, 2, 3, 4, 6, 10)
        set yrange [1:(omega == 0 ? 11 : omega < 0.2 ? 8 : 4.2)]
    } else {
        unset logscale y
        set ytics autofreq
        set autoscale y
    }
    if (panel == 1) { set key at screen 0.5, 0.01 center bottom vertical maxrows 2 } \
    else { unset key }
    plot for [curve in curves] data using "kn":(pick(curve, omega, name)) with linespoints \
        linecolor rgb colour(curve) pointtype marker(curve) pointsize 1.2 \
        dashtype dashes(curve) linewidth 1.3 title label(curve)
}
unset multiplot
