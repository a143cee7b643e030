lib_sources += files(
  'advice.c',
  'defeat.c',
  'explanation.c',
)
