lib_sources += files(
  'atom.c',
  'conjuncts.c',
  'dfa.c',
  'diagram.c',
  'edge_labels.c',
  'formula.c',
  'lexer.c',
  'minimise.c',
  'omega.c',
  'parser.c',
  'spec.c',
  'translate.c',
)
