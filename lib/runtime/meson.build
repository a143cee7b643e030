# CMake and PlatformIO read the same list. fs.read would refuse it in a build folder's subfolder.
runtime_list = run_command(
  find_program('python3', native: true),
  ['-c', 'import sys; print(open(sys.argv[1]).read())', files('sources.txt')],
  check: true,
)
runtime_sources = files(runtime_list.stdout().split())
runtime_headers = files('../../include/sup/online.h', '../../include/sup/scan.h')

# The limits on code and stack are promised for this one target.
measured = (
  host_machine.cpu() == 'cortex-m3'
  and get_option('optimization') == 's'
  and not get_option('b_lto')
  and cc.has_argument('-fcallgraph-info=su')
)
runtime_arguments = measured ? ['-fcallgraph-info=su'] : []

left_out = []
foreach part : ['tables', 'diagrams', 'scan']
  if part not in get_option('runtime_parts')
    left_out += '-DSUP_NO_' + part.to_upper()
  endif
endforeach

libsup_rt = static_library(
  'sup-rt',
  runtime_sources,
  c_args: runtime_arguments + left_out,
  include_directories: public_include,
  install: true,
)
sup_rt_dep = declare_dependency(link_with: libsup_rt, include_directories: public_include)
meson.override_dependency('sup-rt', sup_rt_dep)

runtime_copy_directory = meson.current_build_dir()
amalgamate = [
  find_program('../../tools/dev/amalgamate.py', native: true),
  ['--version', meson.project_version()],
  ['--output', '@OUTDIR@', '--depfile', '@DEPFILE@'],
  ['--headers', runtime_headers],
  ['--sources', runtime_sources],
]
runtime_copy = custom_target(
  'sup_rt',
  output: ['sup_rt.c', 'sup_rt.h'],
  depfile: 'sup_rt.d',
  command: amalgamate,
  install: true,
  install_dir: get_option('datadir') / 'libsup',
)

if measured
  forms = {'libsup-rt': libsup_rt}
  limits = {'libsup-rt': ['--part', 'diagram_', '6144', '--part', 'scan', '3584']}
  copies = {
    'sup_rt.c': [],
    'tables-alone': ['-DSUP_NO_DIAGRAMS', '-DSUP_NO_SCAN'],
    'diagrams-alone': ['-DSUP_NO_TABLES', '-DSUP_NO_SCAN'],
  }
  foreach name, switches : copies
    forms += {name: static_library(name, runtime_copy, c_args: runtime_arguments + switches)}
    limits += {name: switches.length() > 0 ? ['--max-code', '10240'] : []}
  endforeach
  foreach name, form : forms
    custom_target(
      input: form.extract_all_objects(recursive: false),
      output: name + '.footprint',
      command: [
        find_program('../../tools/dev/footprint.py', native: true),
        ['--name', name],
        limits[name],
        ['--nm', find_program('nm')],
        ['--size', find_program('size')],
        ['--report', '@OUTPUT@'],
        '@INPUT@',
      ],
      build_by_default: true,
    )
  endforeach
endif
