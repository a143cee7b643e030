lib_sources += files(
  'address.c',
  'check.c',
  'loop_arguments.c',
  'loop_findings.c',
  'loop_search.c',
  'read.c',
  'review.c',
  'tokens.c',
  'wiring.c',
)
