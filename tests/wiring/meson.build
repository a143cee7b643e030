programs = ['check', 'faults', 'read', 'scan_work']
