programs = ['prop_lowering']
