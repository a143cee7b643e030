programs = ['cgroup', 'ctx', 'file', 'spelling', 'tables', 'text']
