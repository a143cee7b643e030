lib_sources += files(
  'array.c',
  'buffer.c',
  'cgroup.c',
  'ctx.c',
  'file.c',
  'file_attributes.c',
  'heap.c',
  'index.c',
  'lists.c',
  'memory.c',
  'names.c',
  'nearest.c',
  'spelling.c',
  'system.c',
  'text.c',
)

# Sanitizers cannot see into mapped blocks.
huge_pages = get_option('huge_pages').disable_auto_if(get_option('b_sanitize') != 'none')
if huge_pages.require(host_machine.system() == 'linux').allowed()
  lib_arguments += '-DSUP_HAVE_HUGE_PAGES'
endif
