lib_sources += files(
  'load.c',
  'reader.c',
  'scan.c',
  'sup_read.c',
)
