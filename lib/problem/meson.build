lib_sources += files(
  'atom_lookup.c',
  'atoms.c',
  'problem.c',
)
