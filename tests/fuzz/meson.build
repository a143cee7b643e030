# One for each folder in seeds/.
fuzz_targets = ['formula', 'hoa', 'sup', 'cif', 'fsm', 'gen', 'ads', 'image', 'store', 'wiring', 'table']
if '-DSUP_HAVE_XML' in lib_arguments
  fuzz_targets += 'xml'
endif
fuzz_dep = declare_dependency(
  link_with: static_library('fuzz-targets', 'targets.c', dependencies: test_dep),
  dependencies: hardening_dep,
)

replay = executable(
  'fuzz-replay',
  'test_replay.c',
  c_args: '-DFUZZ_TARGETS="@0@"'.format('","'.join(fuzz_targets)),
  dependencies: fuzz_dep,
)
test('replay', replay, suite: 'fuzz', timeout: 120)

# Without the option these are still declared, so that the linters know how to compile them.
fuzzers = []
foreach target : fuzz_targets
  fuzzers += executable(
    'fuzz-' + target,
    'entry.c',
    c_args: '-DFUZZ_TARGET="@0@"'.format(target),
    link_args: '-fsanitize=fuzzer',
    dependencies: fuzz_dep,
    build_by_default: get_option('fuzzers'),
  )
endforeach
alias_target('fuzzers', fuzzers)
