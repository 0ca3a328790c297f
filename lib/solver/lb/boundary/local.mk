core_sources += lib/solver/lb/boundary/assembly.c lib/solver/lb/boundary/assembly.h
core_sources += lib/solver/lb/boundary/emission.c lib/solver/lb/boundary/emission.h
core_sources += lib/solver/lb/boundary/list.c lib/solver/lb/boundary/list.h
core_sources += lib/solver/lb/boundary/loads.c lib/solver/lb/boundary/loads.h
core_sources += lib/solver/lb/boundary/survey.c lib/solver/lb/boundary/survey.h
core_sources += lib/solver/lb/boundary/table.c lib/solver/lb/boundary/table.h
core_sources += lib/solver/lb/boundary/trace.c lib/solver/lb/boundary/trace.h
