lib_sources += files('online.c', 'pattern.c', 'query.c', 'reach.c', 'version.c')
