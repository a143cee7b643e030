programs = ['c_table']
