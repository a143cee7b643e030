modbus = dependency('libmodbus', required: false, include_type: 'system')
if not modbus.found()
  test('soft-plc', skip, args: 'libmodbus-dev', suite: 'firmware')
  subdir_done()
endif

station_controller = custom_target(
  input: ['../station/station.sup', '../station/station.wiring'],
  output: ['station.c', 'station.h'],
  command: [supctl, 'compile', '@INPUT0@', '--wiring', '@INPUT1@', '--no-names', '-o', '@OUTPUT0@'],
)

soft_plc = executable(
  'soft-plc',
  ['main.c', 'plc.c', 'machine.c', station_controller],
  dependencies: [sup_rt_dep, modbus, dependency('threads'), example_posix],
)
test('soft-plc', soft_plc, suite: 'firmware', timeout: 120)
