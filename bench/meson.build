bench_arguments = ['-D_GNU_SOURCE']
benchmark_programs = [
  executable(
    'sup-bench',
    'main.c',
    'measure.c',
    'observe.c',
    'paper.c',
    'plants.c',
    'synthesis.c',
    'tasks.c',
    c_args: bench_arguments,
    include_directories: private_include,
    dependencies: [sup_dep, lib_dependencies],
    build_by_default: false,
  ),
  # The baselines have the same optimisation level in every build.
  executable(
    'floor',
    'floor.c',
    'measure.c',
    c_args: bench_arguments,
    dependencies: sup_dep,
    override_options: 'optimization=2',
    build_by_default: false,
  ),
  supctl,
]

benchmark(
  'quick',
  bench_python,
  args: [files('report.py'), '--quick', '--build', meson.project_build_root()],
  depends: benchmark_programs,
  timeout: 300,
)

buddy = cc.find_library('bdd', has_headers: 'bdd.h', required: false)
if buddy.found()
  benchmark_programs += executable(
    'buddy',
    'buddy.c',
    dependencies: [sup_dep, buddy],
    override_options: 'optimization=2',
    build_by_default: false,
  )
endif

# OpenFst takes long to compile, so it is looked for only when the benchmarks are asked for.
if get_option('bench').enabled() and add_languages('cpp', required: false, native: false)
  cxx = meson.get_compiler('cpp')
  fst = cxx.find_library('fst', has_headers: 'fst/fstlib.h', required: false)
  if fst.found()
    benchmark_programs += executable(
      'openfst',
      'openfst.cc',
      dependencies: [fst, cxx.find_library('dl', required: false)],
      override_options: ['cpp_std=c++17', 'optimization=2', 'warning_level=1'],
      build_by_default: false,
    )
  endif
endif
alias_target('benchmarks', benchmark_programs)
