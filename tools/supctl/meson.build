supctl_sources = files(
  'commands/advice.c',
  'commands/check.c',
  'commands/compile.c',
  'commands/convert.c',
  'commands/dfa.c',
  'commands/draw.c',
  'commands/info.c',
  'commands/info_variables.c',
  'commands/job.c',
  'commands/job_files.c',
  'commands/job_problem.c',
  'commands/job_product.c',
  'commands/report.c',
  'commands/run.c',
  'commands/run_input.c',
  'commands/run_reasons.c',
  'commands/runtime_files.c',
  'commands/scan.c',
    'commands/simulate.c',
  'commands/simulate_trace.c',
  'commands/smaller_image.c',
  'commands/wiring.c',
  'io/console.c',
  'io/graphviz.c',
  'io/input.c',
  'io/json.c',
  'io/option_table.c',
  'io/options.c',
  'io/text.c',
  'main.c',
)

supctl_sources += custom_target(
  output: 'runtime_arrays.h',
  depfile: 'runtime_arrays.d',
  command: [amalgamate, '--arrays', 'runtime_arrays.h'],
)

if windows
  supctl_sources += files('io/system_windows.c')
  supctl_sources += import('windows').compile_resources('supctl.rc', depend_files: 'supctl.manifest')
else
  supctl_sources += files('io/system_posix.c')
endif

# Outside the system's own folders, supctl finds the library by a path from itself.
libdir = get_option('libdir')
system_libdir = libdir in ['lib', 'lib32', 'lib64'] or libdir.contains('-linux-')
if get_option('default_library') == 'static' or (get_option('prefix') == '/usr' and system_libdir)
  supctl_rpath = ''
elif libdir.startswith('/') or get_option('bindir').startswith('/')
  supctl_rpath = get_option('prefix') / libdir
else
  supctl_rpath = '$ORIGIN'
  foreach folder : get_option('bindir').split('/')
    supctl_rpath += folder in ['', '.'] ? '' : '/..'
  endforeach
  supctl_rpath = supctl_rpath / libdir
endif

supctl = executable(
  'supctl',
  supctl_sources,
  c_args: '-D_XOPEN_SOURCE=700',
  dependencies: sup_dep,
  install: true,
  install_rpath: supctl_rpath,
)
meson.override_find_program('supctl', supctl)
install_man(meson.project_source_root() / 'doc' / 'supctl.1')
