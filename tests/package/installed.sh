#!/usr/bin/env bash
# Builds drivers outside the tree against an installed liblbrare, found by pkg-config alone.
# Usage: installed.sh LIBDIR BINDIR
# shellcheck source=tests/programs/common.sh
source "${top_srcdir:?}/tests/programs/common.sh"
libdir=$1
export PKG_CONFIG_PATH=$libdir/pkgconfig LD_LIBRARY_PATH=$libdir
read -ra cc <<<"${CC:-cc}"
read -ra cflags < <(pkg-config --cflags lbrare)
read -ra libs < <(pkg-config --libs lbrare)
includedir=$(pkg-config --variable=includedir lbrare)
cp "$top_srcdir/examples/tutorial/shear_wave.c" .
expected=$("${top_builddir:?}/examples/tutorial/shear_wave")

expect_driver_works() {
    [[ $("$1") == "$expected" ]] || fail "$1 did not print '$expected'"
}

"$2/lbrare-channel" | column value

"${cc[@]}" shear_wave.c "${cflags[@]}" "${libs[@]}" -o shared
expect_driver_works ./shared

if [[ -f $libdir/liblbrare.a ]]; then
    read -ra static_libs < <(pkg-config --static --libs lbrare)
    "${cc[@]}" shear_wave.c "${cflags[@]}" "$libdir/liblbrare.a" -Wl,--as-needed \
        "${static_libs[@]}" -o static
    readelf -d static | grep liblbrare && fail "the static driver needs the shared library"
    expect_driver_works ./static
fi

for header in "$includedir"/lbrare/*.h; do
    [[ $header != */mpi.h ]] || continue
    echo "#include <lbrare/${header##*/}>" >header.c
    "${cc[@]}" -std=c99 -pedantic -Wall -Wextra -Werror -fsyntax-only "${cflags[@]}" header.c
done
if command -v c++ >/dev/null; then
    c++ -std=c++11 -pedantic -Wall -Wextra -Werror -x c++ shear_wave.c "${cflags[@]}" "${libs[@]}" \
        -o as_cxx
    expect_driver_works ./as_cxx
fi

if command -v cmake >/dev/null; then
    cp "$top_srcdir/examples/tutorial/CMakeLists.txt" .
    { cmake -B with_cmake && cmake --build with_cmake; } >cmake.log || fail "$(cat cmake.log)"
    expect_driver_works with_cmake/shear_wave
fi

if command -v gfortran >/dev/null; then
    gfortran "$includedir/lbrare/lbrare.f90" "$top_srcdir/examples/tutorial/channel.f90" \
        "${libs[@]}" -o in_fortran
    ./in_fortran | grep G_P
fi

if [[ -f $libdir/pkgconfig/lbrare-mpi.pc ]]; then
    # shellcheck source=tests/mpi/launch.sh
    source "$top_srcdir/tests/mpi/launch.sh"
    read -ra mpi_flags < <(pkg-config --cflags --libs lbrare-mpi)
    "${cc[@]}" "$top_srcdir/examples/tutorial/ranks.c" "${mpi_flags[@]}" -o on_mpi
    [[ $(on_ranks 2 ./on_mpi) == "$(on_ranks 1 ./on_mpi)" ]] || fail "two ranks differ from one"
    on_ranks 2 ./on_mpi | grep drag
fi
