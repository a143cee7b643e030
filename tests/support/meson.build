test_support_sources += files(
  'closed_loop.c',
  'compiled.c',
  'evidence.c',
  'goals.c',
  'images.c',
  'loading.c',
  'oracle.c',
  'patterns.c',
  'random.c',
  'random_model.c',
  'random_plant.c',
  'tank.c',
)
