programs = [
  'prop_encoding',
  'prop_goals',
  'prop_lowering',
]
