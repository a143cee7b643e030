programs = ['ads', 'fsm', 'gen', 'goals', 'load', 'samples', 'sup', 'write']
if expat.found()
  programs += 'xml'
endif
