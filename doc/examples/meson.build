# The examples, as tests.
test(
  'simulate',
  executable('simulate', 'simulate.c', dependencies: sup_dep),
  args: [files('cell.sup'), '!scrap U shipped', meson.current_build_dir() / 'estimate.dot'],
  suite: 'sim',
)

example_posix = declare_dependency(compile_args: '-D_XOPEN_SOURCE=700')

subdir('bare-metal')
subdir('soft-plc')
