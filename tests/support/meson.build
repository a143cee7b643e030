test_support_sources += files(
  'compiled.c',
  'goals.c',
  'images.c',
  'loading.c',
  'patterns.c',
  'random.c',
  'random_plant.c',
)
