lib_sources += files(
  'arena.c',
  'classical.c',
  'counts.c',
  'encoding.c',
  'engine.c',
  'expressions.c',
  'moves.c',
  'order.c',
  'parts.c',
  'ties.c',
)
