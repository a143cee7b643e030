lib_sources += files(
  'loop.c',
  'plant.c',
  'silent_goal.c',
  'situations.c',
  'worst.c',
)
