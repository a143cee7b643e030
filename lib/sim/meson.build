lib_sources += files(
  'silent_goal.c',
)
