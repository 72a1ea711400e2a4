description: >
  Three bars whose lengths add up to the span, to seven digits. Whichever way the
  last digit fell, it is the taut chain. With real slack it is a small four-bar.
dimensions: {middle: 33.33334}
points: {O: [0, 0], A: [33, 4], B: [66, -3], Q: [100, 0]}
fixed: [O, Q]
bars:
  a: {between: [O, A], length: 33.33333}
  b: {between: [A, B], length: middle}
  c: {between: [B, Q], length: 33.33333}
expect: &taut
  status: shaky
  mobility: {finite: 0, instantaneous: 2}
variants:
  rounded-down: {dimensions: {middle: 33.33333}, expect: *taut}
  rounded-up: {dimensions: {middle: 33.33335}, expect: *taut}
  slack:
    dimensions: {middle: 33.35}
    expect: {status: mobile, mobility: {finite: 1, instantaneous: 1}}
  short:
    dimensions: {middle: 33.33}
    expect: {status: unassemblable}
