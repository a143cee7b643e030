programs = ['des', 'flags', 'job']
