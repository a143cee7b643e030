programs = ['damage', 'diagram', 'diagram_damage', 'fixtures', 'online', 'scan', 'scan_table', 'store', 'task_fixtures', 'tasks']

# Only calls between objects are wrapped.
wrapping = '-Wl,--wrap=sup_workspace_size'
if cc.has_link_argument(wrapping) and not get_option('b_lto')
  sizes = executable('runtime-sizes', 'test_sizes.c', link_args: wrapping, dependencies: test_dep)
  test('sizes', sizes, suite: 'runtime')
endif
