programs = ['atoms']
