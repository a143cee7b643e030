supctl_environment = {'SUPCTL': supctl.full_path(), 'PYTHONDONTWRITEBYTECODE': '1'}
supctl_programs = [supctl]

wrapping = []
foreach function : ['pattern_enables', 'observe', 'online_status', 'online_observations_left']
  wrapping += '-Wl,--wrap=sup_' + function
endforeach
if cc.has_link_argument(wrapping[0]) and not get_option('b_lto')
  sabotaged_supctl = executable(
    'sabotaged-supctl',
    'sabotage.c',
    # Only calls between objects are wrapped, so it takes the library's in place of the library.
    objects: [
      supctl.extract_all_objects(recursive: false),
      libsup.extract_all_objects(recursive: true),
    ],
    include_directories: public_include,
    link_args: wrapping,
    dependencies: lib_dependencies,
  )
  supctl_environment += {'SABOTAGED_SUPCTL': sabotaged_supctl.full_path()}
  supctl_programs += sabotaged_supctl
endif

foreach name : [
  'check',
  'compile',
  'console',
  'draw',
  'jobs',
  'manual',
  'models',
  'options',
  'run',
  'scan',
  'simulate',
]
  test(
    name,
    python,
    args: ['-m', 'unittest', 'test_' + name],
    workdir: meson.current_source_dir(),
    env: supctl_environment,
    depends: supctl_programs,
    suite: 'supctl',
    timeout: 300,
  )
endforeach
