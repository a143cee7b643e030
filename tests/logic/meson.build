programs = ['formula', 'hoa', 'meaning']
