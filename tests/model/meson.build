programs = ['des', 'flags']
