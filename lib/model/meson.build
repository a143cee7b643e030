lib_sources += files(
  'des.c',
  'des_automaton.c',
  'des_check.c',
  'des_flags.c',
  'des_query.c',
)
