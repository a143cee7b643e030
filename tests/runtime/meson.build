programs = ['damage', 'fixtures', 'online', 'store']
