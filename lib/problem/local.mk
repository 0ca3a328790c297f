public_headers += include/lbrare/domain.h include/lbrare/problem.h
core_sources += \
    lib/problem/domain.c lib/problem/domain.h \
    lib/problem/grading.c \
    lib/problem/problem.c lib/problem/problem.h \
    lib/problem/solids.c \
    lib/problem/surfaces.c
