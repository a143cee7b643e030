programs = ['damage', 'fixtures', 'image', 'image_c', 'image_runs', 'online', 'step_work', 'store']
