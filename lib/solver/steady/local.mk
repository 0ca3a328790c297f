core_sources += \
    lib/solver/steady/budget.c \
    lib/solver/steady/cell.h \
    lib/solver/steady/completion.c \
    lib/solver/steady/correction.c lib/solver/steady/correction.h \
    lib/solver/steady/drives.c lib/solver/steady/drives.h \
    lib/solver/steady/equilibrium.c lib/solver/steady/equilibrium.h \
    lib/solver/steady/faces.c \
    lib/solver/steady/gauge.c lib/solver/steady/gauge.h \
    lib/solver/steady/krylov.c lib/solver/steady/krylov.h \
    lib/solver/steady/layout.h \
    lib/solver/steady/links.c lib/solver/steady/links.h \
    lib/solver/steady/mesh.c lib/solver/steady/mesh.h \
    lib/solver/steady/modes.h \
    lib/solver/steady/ordinates.c lib/solver/steady/ordinates.h \
    lib/solver/steady/pass.h \
    lib/solver/steady/pockets.c lib/solver/steady/pockets.h \
    lib/solver/steady/reference.c \
    lib/solver/steady/solve.c \
    lib/solver/steady/state.h \
    lib/solver/steady/steady.c lib/solver/steady/steady.h \
    lib/solver/steady/stored.c \
    lib/solver/steady/strips.h \
    lib/solver/steady/sweep.c lib/solver/steady/sweep.h \
    lib/solver/steady/system.c lib/solver/steady/system.h
isa_sources += lib/solver/steady/strips.c lib/solver/steady/transport.c
