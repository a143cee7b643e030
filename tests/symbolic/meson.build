programs = [
  'prop_encoding',
  'prop_goals',
  'prop_images',
  'prop_lowering',
]
