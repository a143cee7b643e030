programs = ['prop_dd']
