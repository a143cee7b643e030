programs = ['damage', 'diagram', 'diagram_damage', 'fixtures', 'online', 'scan', 'scan_table', 'store']
