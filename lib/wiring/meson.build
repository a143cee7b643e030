lib_sources += files(
  'address.c',
  'read.c',
  'review.c',
  'tokens.c',
  'wiring.c',
)
