skip = find_program('skip')

# Without newlib, gcc answers with the bare name of the file.
arm_gcc = find_program('arm-none-eabi-gcc', required: false)
has_arm_toolchain = (
  arm_gcc.found()
  and run_command(arm_gcc, '-print-file-name=libc.a', check: true).stdout().contains('/')
)

if has_arm_toolchain
  test('cross-build', find_program('test_cross_build.py'), suite: 'firmware', timeout: 300)
else
  test('cross-build', skip, args: 'gcc-arm-none-eabi and libnewlib-arm-none-eabi', suite: 'firmware')
endif

if get_option('tools')
  test(
    'controllers',
    find_program('test_controllers.py'),
    args: [supctl, runtime_copy[0], cc.cmd_array()],
    suite: 'firmware',
    timeout: 300,
  )
  test(
    'structured-text',
    find_program('test_structured_text.py'),
    args: supctl,
    suite: 'firmware',
    timeout: 300,
  )
  test(
    'generated-c',
    find_program('test_generated_c.py'),
    args: [supctl, runtime_copy[0], cc.cmd_array()],
    suite: 'firmware',
    timeout: 120,
  )
endif
