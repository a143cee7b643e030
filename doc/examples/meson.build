# The firmware examples, as tests.
example_posix = declare_dependency(compile_args: '-D_XOPEN_SOURCE=700')

subdir('bare-metal')
subdir('soft-plc')
