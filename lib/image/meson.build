lib_sources += files(
  'encode.c',
)
