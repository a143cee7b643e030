programs = [
  'paper',
  'product',
  'prop_online',
  'prop_product',
  'prop_reasons',
  'prop_verdicts',
  'scale',
]
