programs = ['atoms', 'expression_atoms']
