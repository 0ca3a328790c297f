core_sources += \
    lib/solver/dvm/dvm.c lib/solver/dvm/dvm.h \
    lib/solver/dvm/nodes.c \
    lib/solver/dvm/reduced.h \
    lib/solver/dvm/scheme.c
