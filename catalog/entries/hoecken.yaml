name: Hoecken's straight-line linkage
description: >-
  A crank-rocker with one freedom that draws the same curve as Chebyshev's linkage, but from a
  crank that turns fully. For half of each turn its tip runs nearly straight, 4 cranks above the base.
dimensions: {crank: 20, base: 2 * crank, arm: 2.5 * crank}
links:
  frame: {O: [0, 0], Q: [base, 0]}
  crank: {O: [0, 0], A: [crank, 0]}
  coupler: {A: [0, 0], B: [arm, 0], tip: [2 * arm, 0]} # runs on past B by its own length
  rocker: {Q: [0, 0], B: [arm, 0]}
joints:
  O: {type: R, between: [frame.O, crank.O]}
  A: {type: R, between: [crank.A, coupler.A]}
  B: {type: R, between: [coupler.B, rocker.B]}
  Q: {type: R, between: [frame.Q, rocker.Q]}
start: {O.theta: 180, rocker.B: [0, arm]}
sweep: {drive: O.theta, trace: [coupler.tip]}
expect:
  mobility: {finite: 1, gruebler: -2, redundant: 3}
  full_rotation: true
  measures:
    coupler.tip.y: {min: 79.999, max: 97.98} # 4 and sqrt(24) cranks
variants:
  straight-stroke:
    description: Only the straight half of the turn, which is 4 cranks long.
    sweep: {from: 90, to: 270}
    expect:
      measures:
        coupler.tip.x: {min: -0.001, max: 80.001}
        coupler.tip.y: {min: 79.999, max: 80.2}
