programs = ['paper', 'product', 'scale']
