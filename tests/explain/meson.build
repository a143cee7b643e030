programs = ['prop_reasons']
