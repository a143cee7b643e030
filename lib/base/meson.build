lib_sources += files(
  'array.c',
  'buffer.c',
  'ctx.c',
  'file.c',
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

if windows
  lib_sources += files('file_windows.c')
else
  lib_sources += files('cgroup.c', 'file_attributes.c', 'file_posix.c')
endif
if not cc.has_function('memrchr')
  lib_arguments += ['-include', 'base/gnu_strings.h']
endif

# Sanitizers cannot see into mapped blocks.
huge_pages = get_option('huge_pages').disable_auto_if(get_option('b_sanitize') != 'none')
if huge_pages.require(host_machine.system() == 'linux').allowed()
  lib_arguments += '-DSUP_HAVE_HUGE_PAGES'
endif
