subdir('cmake')

pc_directory = get_option('libdir') / 'pkgconfig'
pc_values = {'version': meson.project_version()}

# pkg-config splits its flags as a shell does, and takes "#" for a comment.
foreach name : ['prefix', 'libdir', 'includedir']
  path = get_option(name)
  foreach special : ['\\', ' ', '\t', '"', '\'', '#']
    path = path.replace(special, '\\' + special)
  endforeach
  # Joining paths with "/" would turn the backslashes round.
  under_prefix = name != 'prefix' and not import('fs').is_absolute(get_option(name))
  pc_values += {name: under_prefix ? '${prefix}/' + path : path}
endforeach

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

libs = ''
foreach name, needed : {'m': libm, 'expat': expat}
  libs += needed.found() and needed.type_name() == 'library' ? ' -l' + name : ''
endforeach

# Without a shared library, every program has to link what libsup needs.
only_static = get_option('default_library') == 'static'
configure_file(
  input: 'sup.pc.in',
  output: 'sup.pc',
  configuration: pc_values + {
    'requires_field': only_static ? 'Requires' : 'Requires.private',
    'requires': ', '.join(requires),
    'libs': only_static ? libs : '\nLibs.private:' + libs,
  },
  install_dir: pc_directory,
)
