pc_directory = get_option('libdir') / 'pkgconfig'
pc_values = {
  'prefix': get_option('prefix'),
  'libdir': '${prefix}' / get_option('libdir'),
  'includedir': '${prefix}' / get_option('includedir'),
  'version': meson.project_version(),
}

configure_file(
  input: 'sup-rt.pc.in',
  output: 'sup-rt.pc',
  configuration: pc_values,
  install_dir: pc_directory,
)
if get_option('runtime_only')
  subdir_done()
endif

requires = []
foreach needed : lib_dependencies
  if needed.found() and needed.type_name() == 'pkgconfig'
    requires += needed.name()
  endif
endforeach

# Without a shared library, every program has to link what libsup needs.
only_static = get_option('default_library') == 'static'
configure_file(
  input: 'sup.pc.in',
  output: 'sup.pc',
  configuration: pc_values + {
    'requires_field': only_static ? 'Requires' : 'Requires.private',
    'requires': ', '.join(requires),
  },
  install_dir: pc_directory,
)
