core_sources += \
    lib/solver/lb/boundary/assembly.c lib/solver/lb/boundary/assembly.h \
    lib/solver/lb/boundary/boundary.c lib/solver/lb/boundary/boundary.h \
    lib/solver/lb/boundary/emission.c lib/solver/lb/boundary/emission.h \
    lib/solver/lb/boundary/imports.c lib/solver/lb/boundary/imports.h \
    lib/solver/lb/boundary/list.c lib/solver/lb/boundary/list.h \
    lib/solver/lb/boundary/loads.c lib/solver/lb/boundary/loads.h \
    lib/solver/lb/boundary/patterns.c lib/solver/lb/boundary/patterns.h \
    lib/solver/lb/boundary/stations.c lib/solver/lb/boundary/stations.h \
    lib/solver/lb/boundary/survey.c lib/solver/lb/boundary/survey.h \
    lib/solver/lb/boundary/table.c lib/solver/lb/boundary/table.h \
    lib/solver/lb/boundary/trace.c lib/solver/lb/boundary/trace.h
