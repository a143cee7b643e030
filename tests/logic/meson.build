programs = ['conjuncts', 'formula', 'hoa', 'meaning']
