test_support_sources += files(
  'images.c',
  'random.c',
)
