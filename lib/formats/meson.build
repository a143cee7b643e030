lib_sources += files(
  'ads/read.c',
  'cif/detect.c',
  'cif/read.c',
  'common/automaton_names.c',
  'common/markup.c',
  'common/reader.c',
  'common/scan.c',
  'common/state_table.c',
  'detect.c',
  'foreign.c',
  'fsm/read.c',
  'fsm/write.c',
  'gen/flags.c',
  'gen/read.c',
  'gen/states.c',
  'gen/tokens.c',
  'gen/write.c',
  'hoa/headers.c',
  'hoa/labels.c',
  'hoa/read.c',
  'hoa/tokens.c',
  'hoa/write.c',
  'load.c',
  'sup/declarations.c',
  'sup/expression.c',
  'sup/names.c',
  'sup/postponed.c',
  'sup/read.c',
  'sup/words.c',
  'sup/write.c',
  'sup/write_data.c',
  'write.c',
)

expat = dependency('expat', required: get_option('xml'))
if expat.found()
  lib_dependencies += expat
  lib_arguments += '-DSUP_HAVE_XML'
  lib_sources += files(
    'xml/ides.c',
    'xml/parse.c',
    'xml/supremica.c',
    'xml/wmod.c',
    'xml/wmod_names.c',
    'xml/xml.c',
  )
endif
