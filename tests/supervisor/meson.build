programs = ['choose', 'paper', 'product']
