test_support_sources += files(
  'random.c',
)
