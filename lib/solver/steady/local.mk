core_sources += lib/solver/steady/layout.h lib/solver/steady/mesh.h lib/solver/steady/pockets.h
