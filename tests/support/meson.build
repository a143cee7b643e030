test_support_sources += files(
  'compiled.c',
  'images.c',
  'loading.c',
  'random.c',
  'random_plant.c',
)
