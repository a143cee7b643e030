lib_sources += files(
  'loop.c',
  'luck.c',
  'phase.c',
  'plant.c',
  'sensors.c',
  'silent_goal.c',
  'sim.c',
  'situations.c',
  'worst.c',
)
