core_sources += \
    lib/solver/kernel/blend.c lib/solver/kernel/blend.h \
    lib/solver/kernel/collision.c lib/solver/kernel/collision.h \
    lib/solver/kernel/direct.h \
    lib/solver/kernel/fetch.h \
    lib/solver/kernel/kernels.h \
    lib/solver/kernel/lanes.h \
    lib/solver/kernel/pairs.c lib/solver/kernel/pairs.h \
    lib/solver/kernel/row.h \
    lib/solver/kernel/series.c lib/solver/kernel/series.h \
    lib/solver/kernel/transpose.h
isa_sources += \
    lib/solver/kernel/cellwise.c \
    lib/solver/kernel/general.c \
    lib/solver/kernel/named.c \
    lib/solver/kernel/unnamed.c
