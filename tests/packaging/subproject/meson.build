project('first', 'c')

executable('first', 'first.c', dependencies: dependency('sup', default_options: ['tools=false']))
