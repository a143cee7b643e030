programs = ['damage', 'fixtures', 'image', 'image_c', 'image_runs', 'step_work', 'store']
