core_sources += \
    lib/solver/lb/access.c \
    lib/solver/lb/advance.c \
    lib/solver/lb/frame.h \
    lib/solver/lb/halo.c lib/solver/lb/halo.h \
    lib/solver/lb/lb.c lib/solver/lb/lb.h \
    lib/solver/lb/preview.c lib/solver/lb/preview.h \
    lib/solver/lb/schedule.c lib/solver/lb/schedule.h \
    lib/solver/lb/state.c lib/solver/lb/state.h \
    lib/solver/lb/storage.c lib/solver/lb/storage.h \
    lib/solver/lb/sweep.c lib/solver/lb/sweep.h
isa_sources += lib/solver/lb/rows.c
