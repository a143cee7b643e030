programs = ['changed_plant', 'choose', 'paper', 'product']
