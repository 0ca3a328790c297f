core_sources += \
    lib/solver/lw/batch.c lib/solver/lw/batch.h \
    lib/solver/lw/gas.c lib/solver/lw/gas.h \
    lib/solver/lw/grid.c lib/solver/lw/grid.h \
    lib/solver/lw/halo.c lib/solver/lw/halo.h \
    lib/solver/lw/kernel.h lib/solver/lw/kernel_reference.c \
    lib/solver/lw/loads.c lib/solver/lw/loads.h \
    lib/solver/lw/lw.c lib/solver/lw/lw.h \
    lib/solver/lw/pass.c lib/solver/lw/pass.h \
    lib/solver/lw/scheme.c lib/solver/lw/scheme.h \
    lib/solver/lw/transport.c lib/solver/lw/transport.h \
    lib/solver/lw/walls.c lib/solver/lw/walls.h
isa_sources += lib/solver/lw/kernel_vector.c
