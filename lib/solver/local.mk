public_headers += include/lbrare/fields.h include/lbrare/options.h include/lbrare/solver.h
core_sources += \
    lib/solver/compatibility.c lib/solver/compatibility.h \
    lib/solver/converge.c \
    lib/solver/fields.c \
    lib/solver/force.c lib/solver/force.h \
    lib/solver/harmonics.h \
    lib/solver/initial.c lib/solver/initial.h \
    lib/solver/marching.c lib/solver/marching.h \
    lib/solver/method.h lib/solver/methods.c \
    lib/solver/monitor.c lib/solver/monitor.h \
    lib/solver/options.c lib/solver/options.h \
    lib/solver/reading.c lib/solver/reading.h \
    lib/solver/response.c \
    lib/solver/snapshot.c lib/solver/snapshot.h \
    lib/solver/solver.c lib/solver/solver.h \
    lib/solver/totals.c \
    lib/solver/view.c lib/solver/view.h \
    lib/solver/writing.c
