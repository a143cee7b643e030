lib_sources += files(
  'atom_errors.c',
  'atoms.c',
  'problem.c',
)
