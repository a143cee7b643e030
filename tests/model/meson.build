programs = ['des', 'flags', 'job', 'missing_events', 'network', 'overlap', 'variables']
