programs = ['prop_loops', 'prop_online', 'prop_product', 'prop_verdicts', 'scale']
