programs = ['des', 'flags', 'job', 'missing_events', 'network', 'variables']
