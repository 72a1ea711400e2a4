name: Chebyshev's straight-line linkage
description: >-
  A crossed four-bar with links in the ratio 4 : 5 : 2 : 5, and one freedom. The middle of its
  coupler is 4 units high at the centre and at both ends of its stroke, and strays by less
  than 0.01 unit in between.
dimensions: {unit: 20, base: 4 * unit, leg: 5 * unit, coupler: 2 * unit}
links:
  frame: {O: [0, 0], Q: [base, 0]}
  left: {O: [0, 0], A: [leg, 0]}
  coupler: {A: [0, 0], P: [coupler / 2, 0], B: [coupler, 0]}
  right: {Q: [0, 0], B: [leg, 0]}
joints:
  O: {type: R, between: [frame.O, left.O]}
  A: {type: R, between: [left.A, coupler.A]}
  B: {type: R, between: [coupler.B, right.B]}
  Q: {type: R, between: [frame.Q, right.Q]}
start: {O.theta: 53, right.B: [unit, 4 * unit]} # the legs cross
sweep: {drive: O.theta, from: 37, to: 90, trace: [coupler.P]} # a dead point lies at 36.87°
expect:
  mobility: {finite: 1, gruebler: -2, redundant: 3}
  measures:
    coupler.P.y: {min: 79.999, max: 80.2}
variants:
  whole-curve:
    description: Beyond the straight stroke the coupler tumbles, and the point returns along an arch.
    sweep: {from: null, to: null}
    expect:
      full_rotation: {O.theta: false, A.theta: true}
      measures: {coupler.P.y: {min: 79.999, max: 97.98}} # sqrt(24) units at the top
