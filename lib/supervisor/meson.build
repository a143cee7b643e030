lib_sources += files(
  'product.c',
  'product_online.c',
  'questions.c',
)
