# The tests link the library's objects, so they can reach what it does not export.
test_support_sources = []
subdir('support')
test_dep = declare_dependency(
  link_with: static_library(
    'test-support',
    test_support_sources,
    objects: libsup.extract_all_objects(recursive: true),
    c_args: lib_arguments,
    include_directories: [public_include, private_include, '.'],
    dependencies: cmocka,
  ),
  compile_args: lib_arguments + ['-DSOURCE_DIR="@0@"'.format(meson.project_source_root())],
  include_directories: [public_include, private_include, include_directories('.')],
  dependencies: [cmocka, lib_dependencies],
)

# Each folder lists its programs in `programs`, as NAME for test_NAME.c.
suites = [
  'base',
  'dd',
  'model',
  'logic',
  'formats',
  'runtime',
  'problem',
  'explain',
  'explicit',
  'symbolic',
  'supervisor',
  'sim',
  'image',
  'wiring',
  'export',
]
foreach suite : suites
  subdir(suite)
  foreach name : programs
    program = executable(
      '@0@-@1@'.format(suite, name),
      suite / 'test_@0@.c'.format(name),
      dependencies: test_dep,
    )
    test(name, program, suite: suite, timeout: 120)
  endforeach
endforeach

subdir('abi')
subdir('hardening')
subdir('fuzz')

python = find_program('python3', required: get_option('tests'))
if python.found()
  test('layout', python, args: files('layout/test_layout.py'), suite: 'layout')
endif
if get_option('tools') and python.found()
  subdir('supctl')
  subdir('docs')
endif
