lib_sources += files(
  'c_table.c',
  'draw_model.c',
  'draw_product.c',
  'picture.c',
)
