programs = ['prop_jobs', 'prop_reasons']
