lib_sources += files(
  'ads_read.c',
  'detect.c',
  'fsm_read.c',
  'fsm_write.c',
  'gen_read.c',
  'gen_states.c',
  'gen_tokens.c',
  'gen_write.c',
  'hoa_labels.c',
  'hoa_read.c',
  'hoa_tokens.c',
  'hoa_write.c',
  'image.c',
  'image_c.c',
  'load.c',
  'markup.c',
  'reader.c',
  'scan.c',
  'state_table.c',
  'sup_read.c',
  'sup_write.c',
  'write.c',
)

expat = dependency('expat', required: get_option('xml'))
if expat.found()
  lib_dependencies += expat
  lib_arguments += '-DSUP_HAVE_XML'
  lib_sources += files('ides_read.c', 'supremica_read.c', 'wmod_read.c', 'xml.c', 'xml_parse.c')
endif
