lib_sources += files(
  'adjacency.c',
  'composition.c',
  'des.c',
  'des_alphabet.c',
  'des_automaton.c',
  'des_check.c',
  'des_flags.c',
  'des_job.c',
  'des_query.c',
  'key_set.c',
  'network.c',
  'network_moves.c',
)
