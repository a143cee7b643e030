programs = ['atoms', 'formula', 'hoa', 'meaning']
