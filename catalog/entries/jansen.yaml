name: Jansen leg
description: >-
  The leg of Theo Jansen's walking machines. Each point is fixed by two bars from points already
  placed, so the crank is the only freedom. The foot runs nearly level, and then steps over.
dimensions: {back: 38, down: 7.8} # from the crankshaft to the hip
points: # a sketch, which only has to show which way the bars fold
  O: [0, 0]
  Q: [-back, -down]
  A: [15, 0]
  B: [-24, 31]
  C: [-75, 8]
  D: [-27, -46]
  E: [-59, -28]
  foot: [-43, -92]
fixed: [O, Q]
bars: # a bar's name is a dimension, as in: --set crank=14
  crank: {between: [O, A], length: 15}
  j: {between: [A, B], length: 50}
  k: {between: [A, D], length: 61.9}
  c: {between: [Q, D], length: 39.3}
  # The upper triangle.
  b: {between: [Q, B], length: 41.5}
  d: {between: [Q, C], length: 40.1}
  e: {between: [B, C], length: 55.8}
  f: {between: [C, E], length: 39.4}
  # The lower triangle.
  g: {between: [D, E], length: 36.7}
  h: {between: [E, foot], length: 65.7}
  i: {between: [D, foot], length: 49}
start: {crank.theta: 0}
sweep: {drive: crank.theta, trace: [foot]}
expect:
  mobility: {finite: 1, instantaneous: 1, gruebler: 1, redundant: 0}
  full_rotation: true
  measures: # by intersecting circles, one point after another
    foot.x: {min: -71.53, max: -3.61}
    foot.y: {min: -91.84, max: -69.37}
variants:
  long-crank:
    description: A crank of 18 mm would bring A nearer to the hip than the bars k and c can fold.
    bars: {crank: {length: 18}}
    expect: {mobility: 1, full_rotation: false}
