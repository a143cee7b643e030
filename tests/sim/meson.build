programs = ['loop']
