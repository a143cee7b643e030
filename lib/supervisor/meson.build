lib_sources += files(
  'build.c',
  'choose.c',
  'composition.c',
  'describe.c',
  'product.c',
  'product_online.c',
  'questions.c',
)
