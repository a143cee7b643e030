programs = ['paper', 'product']
