private_include = include_directories('.')
lib_sources = []
lib_arguments = ['-D_GNU_SOURCE']

# Where xxHash is not packaged, its header is enough.
xxhash = dependency('libxxhash', version: '>= 0.8.0', required: false)
lib_dependencies = [xxhash]
if not xxhash.found()
  assert(cc.has_header_symbol('xxhash.h', 'XXH3_64bits'), 'libsup needs xxHash 0.8, or its xxhash.h')
  lib_arguments += '-DXXH_INLINE_ALL='
endif

libm = cc.find_library('m', required: false)
lib_dependencies += libm

subdir('base')
subdir('dd')
subdir('model')
subdir('logic')
subdir('formats')
subdir('runtime')
subdir('problem')
subdir('explain')
subdir('explicit')
subdir('symbolic')
subdir('supervisor')
subdir('sim')
subdir('image')
subdir('wiring')
subdir('export')
lib_sources += runtime_sources + files('runtime/step_work.c')

version_script = meson.current_source_dir() / 'libsup.map'
version_arguments = []
if cc.get_linker_id() in ['ld.bfd', 'ld.gold', 'ld.lld', 'ld.mold']
  version_arguments += '-Wl,--version-script=' + version_script
endif

libsup = library(
  'sup',
  lib_sources,
  c_args: lib_arguments,
  include_directories: [public_include, private_include],
  dependencies: lib_dependencies,
  gnu_symbol_visibility: 'hidden',
  link_args: version_arguments,
  link_depends: version_script,
  version: meson.project_version(),
  soversion: 1,
  install: true,
)
sup_dep = declare_dependency(link_with: libsup, include_directories: public_include)
meson.override_dependency('sup', sup_dep)
