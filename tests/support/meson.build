test_support_sources += files(
  'images.c',
  'loading.c',
  'random.c',
)
