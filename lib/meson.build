private_include = include_directories('.')
lib_sources = []
lib_arguments = ['-D_GNU_SOURCE']
lib_dependencies = [dependency('libxxhash', version: '>= 0.8.0')]

subdir('base')
subdir('model')
subdir('logic')
subdir('formats')
subdir('runtime')
subdir('synth')

libsup = library(
  'sup',
  lib_sources,
  c_args: lib_arguments,
  include_directories: [public_include, private_include],
  dependencies: lib_dependencies,
  gnu_symbol_visibility: 'hidden',
  version: meson.project_version(),
  install: true,
)
sup_dep = declare_dependency(link_with: libsup, include_directories: public_include)
