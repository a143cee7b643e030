programs = ['ctx', 'file', 'spelling', 'tables', 'text']
