project(
  'libsup',
  'c',
  version: '1.1.0',
  meson_version: '>= 0.61',
  default_options: ['c_std=c11', 'warning_level=3', 'buildtype=release', 'default_library=both'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  cc.get_supported_arguments(
    '-Wconversion',
    '-Wsign-conversion',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wmissing-prototypes',
    '-Wcast-qual',
    '-Wformat=2',
    '-Wvla',
  ),
  language: 'c',
)

if get_option('fuzzers')
  assert(cc.get_id() == 'clang', 'the fuzzers need clang')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'c')
  add_project_link_arguments('-fsanitize=fuzzer-no-link', language: 'c')
endif

windows = host_machine.system() == 'windows'
public_include = include_directories('include')

if get_option('runtime_only')
  subdir('lib/runtime')
  install_headers(runtime_headers, subdir: 'sup')
  subdir('pkgconfig')
  subdir_done()
endif

subdir('lib')
subdir('include')
if get_option('tools')
  subdir('tools/supctl')
endif
subdir('pkgconfig')

# A project that embeds libsup gets the developers' parts only if it asks for them.
embedded = meson.is_subproject()
tests = get_option('tests').disable_auto_if(embedded)
tests = tests.require(not windows, error_message: 'the tests need POSIX')
cmocka = dependency('cmocka', required: tests)
if cmocka.found()
  subdir('tests')
  subdir('tests/firmware')
  if get_option('tools')
    subdir('doc/examples')
  endif
endif

bench = get_option('bench').disable_auto_if(embedded)
bench = bench.require(get_option('tools'), error_message: 'the benchmarks time supctl')
bench = bench.require(not windows, error_message: 'the benchmarks need POSIX')
bench_python = find_program('python3', required: bench)
if bench_python.found()
  subdir('bench')
endif

doxygen = find_program('doxygen', required: get_option('docs'))
if doxygen.found()
  subdir('doc')
endif
