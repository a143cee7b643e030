programs = ['ads', 'expansion', 'foreign', 'fsm', 'gen', 'goals', 'load', 'names', 'samples', 'sup', 'sup_variables', 'write']
programs += ['cif', 'cif_errors', 'cif_files', 'cif_write']
if expat.found()
  programs += ['xml', 'wmod', 'wmod_errors', 'wmod_instances']
endif
