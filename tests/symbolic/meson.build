programs = [
  'prop_classical',
  'prop_encoding',
  'goals', 'prop_goals',
  'prop_images',
  'prop_lowering',
]
