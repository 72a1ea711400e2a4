name: Drag link
description: >-
  A planar four-bar with two cranks, which turns steady rotation into unsteady rotation. Both
  turn fully because it meets Grashof's rule and the frame is the shortest link.
dimensions: {base: 30, crank: 80, coupler: 70, follower: 75}
links:
  frame: {O: [0, 0], Q: [base, 0]}
  crank: {O: [0, 0], A: [crank, 0]}
  coupler: {A: [0, 0], middle: [coupler / 2, 0], B: [coupler, 0]}
  follower: {Q: [0, 0], B: [follower, 0]}
joints:
  O: {type: R, between: [frame.O, crank.O]}
  A: {type: R, between: [crank.A, coupler.A]}
  B: {type: R, between: [coupler.B, follower.B]}
  Q: {type: R, between: [frame.Q, follower.Q]}
start: {O.theta: 0, follower.B: [base, -follower]} # the follower trails the crank
sweep: {drive: O.theta, speed: 360, trace: [coupler.middle]} # a speed adds velocity columns
measures:
  mu: {angle: [coupler.A, coupler.B, follower.Q]} # the transmission angle
expect:
  mobility: {finite: 1, gruebler: -2, redundant: 3}
  full_rotation: {O.theta: true, Q.theta: true}
  measures:
    mu: {min: 40.15, max: 98.63} # by the cosine rule, with the crank along the base
variants:
  wide-base:
    description: With the pivots further apart Grashof's rule fails, and the crank meets a dead point.
    dimensions: {base: 68}
    expect: {mobility: 1, full_rotation: false}
