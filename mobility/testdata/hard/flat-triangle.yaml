description: A triangle whose sides, to seven digits, make it flat.
points: {O: [0, 0], A: [40, 5], Q: [100, 0]}
fixed: [O, Q]
bars:
  a: {between: [O, A], length: 41.42136}
  b: {between: [A, Q], length: 58.57865}
expect: {status: shaky, mobility: {finite: 0, instantaneous: 1, gruebler: 0}}
