programs = ['c_controller', 'c_table', 'draw', 'st']
