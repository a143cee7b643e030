lib_sources += files('collect.c', 'count.c', 'node.c', 'reach.c', 'relation.c', 'set.c')
