programs = ['c_table', 'draw']
