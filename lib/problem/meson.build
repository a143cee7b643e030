lib_sources += files(
  'atom_errors.c',
  'atoms.c',
  'digest.c',
  'problem.c',
)
