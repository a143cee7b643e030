programs = ['ads', 'expansion', 'foreign', 'fsm', 'gen', 'goals', 'load', 'names', 'samples', 'sup', 'sup_variables', 'write']
if expat.found()
  programs += 'xml'
endif
