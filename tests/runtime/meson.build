programs = []
programs += ['damage', 'store']
