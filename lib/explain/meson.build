lib_sources += files(
  'advice.c',
  'explanation.c',
)
