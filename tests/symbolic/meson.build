programs = ['prop_encoding', 'prop_lowering']
