programs = ['ads', 'foreign', 'fsm', 'gen', 'goals', 'load', 'names', 'samples', 'sup', 'write']
if expat.found()
  programs += 'xml'
endif
