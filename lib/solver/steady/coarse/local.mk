core_sources += \
    lib/solver/steady/coarse/blocks.c lib/solver/steady/coarse/blocks.h \
    lib/solver/steady/coarse/cholesky.c lib/solver/steady/coarse/cholesky.h \
    lib/solver/steady/coarse/coarse.c lib/solver/steady/coarse/coarse.h \
    lib/solver/steady/coarse/diffusion.c lib/solver/steady/coarse/diffusion.h \
    lib/solver/steady/coarse/equations.c lib/solver/steady/coarse/equations.h \
    lib/solver/steady/coarse/graph.c lib/solver/steady/coarse/graph.h \
    lib/solver/steady/coarse/halo.c lib/solver/steady/coarse/halo.h \
    lib/solver/steady/coarse/multigrid.c lib/solver/steady/coarse/multigrid.h \
    lib/solver/steady/coarse/nodes.c lib/solver/steady/coarse/nodes.h \
    lib/solver/steady/coarse/smoother.c lib/solver/steady/coarse/smoother.h \
    lib/solver/steady/coarse/sound.c lib/solver/steady/coarse/sound.h \
    lib/solver/steady/coarse/stokes.c lib/solver/steady/coarse/stokes.h \
    lib/solver/steady/coarse/transfer.c lib/solver/steady/coarse/transfer.h \
    lib/solver/steady/coarse/relax.h
isa_sources += lib/solver/steady/coarse/relax.c
