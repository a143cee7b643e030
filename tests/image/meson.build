programs = ['image', 'image_runs', 'step_work']
