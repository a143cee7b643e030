public_headers = files(
  'sup/buffer.h',
  'sup/ctx.h',
  'sup/des.h',
  'sup/draw.h',
  'sup/explain.h',
  'sup/image.h',
  'sup/online.h',
  'sup/problem.h',
  'sup/product.h',
  'sup/scan.h',
  'sup/sim.h',
  'sup/spec.h',
  'sup/st.h',
  'sup/sup.h',
  'sup/wiring.h',
  'sup/variables.h',
)
install_headers(public_headers, subdir: 'sup')
