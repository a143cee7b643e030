lib_sources += files(
  'atom.c',
  'dfa.c',
  'diagram.c',
  'lexer.c',
  'minimise.c',
  'parser.c',
  'spec.c',
  'translate.c',
)
