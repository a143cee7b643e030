version_test = executable(
  'abi-version',
  'test_version.c',
  c_args: '-DPROJECT_VERSION="@0@"'.format(meson.project_version()),
  dependencies: test_dep,
)
test('version', version_test, suite: 'abi')

foreach standard : ['c99', 'c11', 'c++17']
  test(
    'headers-' + standard,
    find_program('headers.sh'),
    args: [standard, public_headers],
    suite: 'abi',
  )
endforeach

# Instrumented builds export their tools' symbols too.
python = find_program('python3', required: get_option('tests'))
plain = get_option('b_sanitize') == 'none' and not get_option('b_coverage')
if python.found() and plain and version_arguments != [] and get_option('default_library') != 'static'
  test(
    'exports',
    python,
    args: [files('exports.py'), libsup, version_script, public_headers],
    suite: 'abi',
  )
endif
