programs = ['atoms', 'expression_atoms', 'problem']
