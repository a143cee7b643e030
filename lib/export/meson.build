lib_sources += files(
  'c_table.c',
)
