public_headers += include/lbrare/exact.h
core_sources += lib/exact/lattice_wave.c lib/exact/wave.c lib/exact/wave.h
