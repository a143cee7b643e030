docs_cflags = ['-I' + meson.project_source_root() / 'include']
if get_option('b_sanitize') != 'none'
  docs_cflags += '-fsanitize=' + get_option('b_sanitize')
endif
if get_option('b_coverage')
  docs_cflags += '--coverage'
endif
if get_option('fuzzers')
  docs_cflags += '-fsanitize=fuzzer-no-link'
endif

docs_libs = [libsup.full_path()]
if get_option('default_library') == 'static'
  foreach needed : lib_dependencies
    if needed.found() and needed.type_name() == 'pkgconfig'
      docs_libs += run_command('pkg-config', '--libs', needed.name(), check: true).stdout().split()
    endif
  endforeach
  docs_libs += '-lm'
else
  docs_libs += '-Wl,-rpath,' + meson.project_build_root() / 'lib'
endif

test(
  'pages',
  python,
  args: ['-m', 'unittest', 'test_docs'],
  workdir: meson.current_source_dir(),
  env: {
    'SUPCTL': supctl.full_path(),
    'COMPILE': '\n'.join(cc.cmd_array() + docs_cflags),
    'LINK': '\n'.join(docs_libs),
    'PYTHONDONTWRITEBYTECODE': '1',
  },
  depends: [supctl, libsup],
  suite: 'docs',
  timeout: 300,
)
