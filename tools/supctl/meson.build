supctl_sources = files(
  'commands/check.c',
  'commands/compile.c',
  'commands/convert.c',
  'commands/dfa.c',
  'commands/draw.c',
  'commands/info.c',
  'commands/job.c',
  'commands/job_files.c',
  'commands/report.c',
  'commands/run.c',
  'commands/simulate.c',
  'io/console.c',
  'io/graphviz.c',
  'io/input.c',
  'io/json.c',
  'io/option_table.c',
  'io/options.c',
  'io/text.c',
  'main.c',
)

supctl = executable(
  'supctl',
  supctl_sources,
  c_args: '-D_XOPEN_SOURCE=700',
  dependencies: sup_dep,
  install: true,
)
install_man(meson.project_source_root() / 'doc' / 'supctl.1')
