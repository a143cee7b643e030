qemu = find_program('qemu-system-arm', required: false)
if not (has_arm_toolchain and qemu.found())
  needs = 'gcc-arm-none-eabi, libnewlib-arm-none-eabi and qemu-system-arm'
  test('bare-metal', skip, args: needs, suite: 'firmware')
  subdir_done()
endif

# Two of the stations have no sensor for a trip, and so need the exact method.
model = files('../station/station.sup')
stations = [
  {'name': 'ranked', 'method': 'rank', 'engine': 'explicit', 'unobservable': 'none'},
  {'name': 'exact', 'method': 'exact', 'engine': 'explicit', 'unobservable': 'trip'},
  {'name': 'diagram', 'method': 'exact', 'engine': 'symbolic', 'unobservable': 'trip'},
]

images = []
image_sources = []
foreach station : stations
  images += custom_target(
    input: model,
    output: [station['name'] + '.c', station['name'] + '.h'],
    command: [
      [supctl, 'compile', '@INPUT@', '-o', '@OUTPUT0@'],
      ['--method', station['method'], '--engine', station['engine']],
      station['unobservable'] == 'none' ? [] : ['--unobservable', station['unobservable']],
    ],
  )
  image_sources += images[-1][0]
endforeach

# Built as a vendor's IDE would build it: from plain C files, the runtime's two among them.
firmware = custom_target(
  input: ['main.c', 'board.c', 'report.c', runtime_copy[0], image_sources],
  output: 'firmware.elf',
  depend_files: ['board.h', 'report.h', 'mps2-an385.ld'],
  command: [
    [arm_gcc, '-mcpu=cortex-m3', '-mthumb', '-Os', '-std=c11', '-Wall', '-Wextra', '-Wconversion'],
    get_option('werror') ? '-Werror' : [],
    ['-I', '@OUTDIR@', '-I', runtime_copy_directory],
    ['-ffunction-sections', '-Wl,--gc-sections', '-nostartfiles', '-T', files('mps2-an385.ld')],
    ['@INPUT@', '-o', '@OUTPUT@'],
  ],
  build_by_default: true,
)

rig = executable(
  'rig',
  ['rig.c', 'emulator.c', 'report.c', runtime_copy[1]],
  dependencies: [sup_dep, example_posix],
)
emulator = [
  [qemu.full_path(), '-machine', 'mps2-an385', '-nodefaults', '-nic', 'none', '-display', 'none'],
  ['-serial', 'stdio', '-kernel', firmware],
]
foreach station : stations
  test(
    'bare-metal-' + station['name'],
    rig,
    args: [station['name'], model, station['unobservable'], emulator],
    suite: 'firmware',
    timeout: 60,
  )
endforeach
