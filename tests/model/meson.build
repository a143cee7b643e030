programs = ['des', 'flags', 'missing_events', 'job']
