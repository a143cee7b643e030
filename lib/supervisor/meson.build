lib_sources += files(
  'build.c',
  'describe.c',
  'product.c',
  'product_online.c',
  'questions.c',
)
