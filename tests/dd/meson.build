programs = ['measure', 'prop_dd']
