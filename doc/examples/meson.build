# The firmware examples, as tests. They take their random numbers from those of the test suite.
example_random = declare_dependency(
  sources: files('../../tests/support/random.c'),
  include_directories: include_directories('../../tests'),
  compile_args: '-D_POSIX_C_SOURCE=200809L',
)

subdir('bare-metal')
subdir('soft-plc')
