core_sources += lib/solver/lb/frame.h
