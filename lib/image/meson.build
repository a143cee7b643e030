lib_sources += files(
  'assemble.c',
  'code.c',
  'diagram_work.c',
  'encode.c',
)
