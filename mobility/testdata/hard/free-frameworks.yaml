description: With nothing fixed, the motion of the whole is no freedom.
points: {a: [0, 0], b: [40, 0], c: [45, 30], d: [-5, 35]}
bars: {ab: [a, b], bc: [b, c], cd: [c, d], da: [d, a]}
expect: {mobility: {finite: 1, gruebler: 1}}
variants:
  braced-twice:
    bars: {ac: [a, c], bd: [b, d]}
    expect: {status: rigid, mobility: {gruebler: -1, redundant: 1}}
  skew:
    points: {a: [0, 0, 0], b: [40, 0, 0], c: [45, 30, 0], d: [-5, 35, 20]}
    expect: {mobility: {finite: 2, gruebler: 2, idle: 0}}
  flat-tetrahedron:
    points: {a: [0, 0, 0], b: [40, 0, 0], c: [45, 30, 0], d: [-5, 35, 0]}
    bars: {ac: [a, c], bd: [b, d]}
    expect: {status: shaky, mobility: {instantaneous: 1, gruebler: 0}}
