programs = ['damage', 'diagram', 'diagram_damage', 'fixtures', 'online', 'store']
