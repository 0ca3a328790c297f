public_headers += include/lbrare/lattice.h
