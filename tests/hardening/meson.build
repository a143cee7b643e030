hardening_dep = declare_dependency(
  link_with: static_library(
    'hardening-support',
    'heap.c',
    'inject.c',
    'scene.c',
    'walk.c',
    '../../bench/measure.c',
    '../../bench/plants.c',
    dependencies: test_dep,
  ),
  # Sanitizers reserve more address space and stack than the limit cases allow.
  compile_args: '-DSANITIZED=@0@'.format(get_option('b_sanitize') == 'none' ? 0 : 1),
  include_directories: include_directories('../..'),
  dependencies: [test_dep, dependency('threads')],
)

foreach name : ['input_faults', 'synthesis_faults', 'diagram_faults', 'goal_faults', 'job_faults', 'st_faults', 'default_memory', 'limits', 'threads', 'lazy_image', 'soak']
  program = executable('hardening-' + name, 'test_@0@.c'.format(name), dependencies: hardening_dep)
  slow = name in ['goal_faults', 'limits', 'soak'] ? ['slow'] : []
    threads = name in ['threads', 'lazy_image'] ? ['threads'] : []
  test(name, program, suite: ['hardening'] + slow + threads, timeout: 300, priority: 1)
endforeach
