lib_sources += files(
  'collect.c',
  'count.c',
  'function.c',
  'node.c',
  'reach.c',
  'relation.c',
  'schedule.c',
  'set.c',
  'step.c',
)
