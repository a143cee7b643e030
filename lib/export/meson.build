lib_sources += files(
  'c_controller.c',
  'c_names.c',
  'c_table.c',
  'draw_model.c',
  'draw_product.c',
  'picture.c',
)
