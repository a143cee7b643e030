modbus = dependency('libmodbus', required: false, include_type: 'system')
if not modbus.found()
  test('soft-plc', skip, args: 'libmodbus-dev', suite: 'firmware')
  subdir_done()
endif

drill = custom_target(
  input: 'drill.sup',
  output: ['drill.c', 'drill.h'],
  command: [
    [supctl, 'compile', '@INPUT@'],
    ['-f', 'F (@through & F @gone)', '--no-names', '-o', '@OUTPUT0@'],
  ],
)

soft_plc = executable(
  'soft-plc',
  ['main.c', 'plc.c', 'machine.c', drill],
  dependencies: [sup_rt_dep, modbus, dependency('threads'), example_posix],
)
test('soft-plc', soft_plc, suite: 'firmware', timeout: 120)
