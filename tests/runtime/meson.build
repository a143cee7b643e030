programs = ['damage', 'fixtures', 'image', 'image_c', 'store']
