project('station', 'c')

controller = custom_target(
  input: ['station.sup', 'station.wiring'],
  output: ['station.c', 'station.h'],
  command: [find_program('supctl'), 'compile', '@INPUT0@', '--wiring', '@INPUT1@', '-o', '@OUTPUT0@'],
)
executable('station', 'main.c', controller, dependencies: dependency('sup-rt'))
