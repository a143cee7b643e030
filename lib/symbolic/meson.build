lib_sources += files(
  'arena.c',
  'encoding.c',
  'expressions.c',
  'moves.c',
  'order.c',
  'parts.c',
  'ties.c',
)
