programs = ['ads', 'fsm', 'gen', 'load', 'samples', 'sup', 'write']
if expat.found()
  programs += 'xml'
endif
