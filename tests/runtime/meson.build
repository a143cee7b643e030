programs = ['damage', 'diagram', 'diagram_damage', 'diagram_fixtures', 'fixtures', 'online', 'scan', 'scan_table', 'store']
