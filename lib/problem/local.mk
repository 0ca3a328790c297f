public_headers += include/lbrare/domain.h include/lbrare/problem.h include/lbrare/units.h
core_sources += \
    lib/problem/distribute.c lib/problem/distribute.h \
    lib/problem/domain.c lib/problem/domain.h \
    lib/problem/grading.c \
    lib/problem/patch.c lib/problem/patch.h \
    lib/problem/problem.c lib/problem/problem.h \
    lib/problem/solids.c \
    lib/problem/split.c lib/problem/split.h \
    lib/problem/surfaces.c \
    lib/problem/units/gas.c lib/problem/units/units.c
