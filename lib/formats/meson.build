lib_sources += files(
  'ads/read.c',
  'cif/build.c',
  'cif/build_conditions.c',
  'cif/build_edges.c',
  'cif/build_events.c',
  'cif/check_kinds.c',
  'cif/check_scopes.c',
  'cif/component.c',
  'cif/containers.c',
  'cif/detect.c',
  'cif/evaluate.c',
  'cif/functions.c',
  'cif/import.c',
  'cif/lexer.c',
  'cif/operators.c',
  'cif/parse.c',
  'cif/parse_behaviour.c',
  'cif/parse_declaration.c',
  'cif/parse_expression.c',
  'cif/parser.c',
  'cif/read.c',
  'cif/scope.c',
  'cif/symbol.c',
  'cif/value.c',
  'cif/words.c',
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
  'sup/text.c',
  'sup/words.c',
  'sup/write.c',
  'sup/write_data.c',
  'write.c',
)

# Builds of expat for Windows often come without a file for pkg-config.
if windows
  expat = cc.find_library('expat', has_headers: 'expat.h', required: get_option('xml'))
else
  expat = dependency('expat', required: get_option('xml'))
endif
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
