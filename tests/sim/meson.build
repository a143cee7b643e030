programs = ['loop', 'orders']
