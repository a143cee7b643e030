fs = import('fs')
cmake_directory = get_option('libdir') / 'cmake' / 'sup'
cmake_values = {
  'version': meson.project_version(),
  'pointer_size': cc.sizeof('void *'),
  'runtime': fs.name(libsup_rt.full_path()),
  'kind': '',
  'library': '',
  'links': '',
  'supctl': is_variable('supctl') ? fs.name(supctl.full_path()) : '',
}
foreach name : ['bindir', 'libdir', 'includedir']
  cmake_values += {name: get_option('prefix') / get_option(name)}
endforeach

if not get_option('runtime_only')
  cmake_values += {'kind': 'SHARED', 'library': fs.name(libsup.full_path())}
  if get_option('default_library') == 'static'
    links = []
    foreach name, needed : {'xxhash': xxhash, 'expat': expat, 'm': libm}
      links += needed.found() ? name : []
    endforeach
    cmake_values += {'kind': 'STATIC', 'links': ' '.join(links)}
  endif
endif

foreach name : ['sup-config.cmake', 'sup-config-version.cmake']
  configure_file(
    input: name + '.in',
    output: name,
    configuration: cmake_values,
    format: 'cmake@',
    install_dir: cmake_directory,
  )
endforeach
install_data('../../tools/firmware/sup/sup-compile.cmake', install_dir: cmake_directory)
