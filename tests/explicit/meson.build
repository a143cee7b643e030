programs = ['prop_online', 'prop_product', 'prop_verdicts', 'scale']
