name: Grashof double rocker
description: >-
  A planar four-bar in which both side links rock while the coupler tumbles. It meets Grashof's
  rule, and the link that turns fully is the shortest, which here is the coupler.
dimensions: {base: 100, input: 80, coupler: 30, output: 70}
links:
  frame: {O: [0, 0], Q: [base, 0]}
  input: {O: [0, 0], A: [input, 0]}
  coupler: {A: [0, 0], B: [coupler, 0], P: [coupler / 2, coupler]}
  output: {Q: [0, 0], B: [output, 0]}
joints:
  O: {type: R, between: [frame.O, input.O]}
  A: {type: R, between: [input.A, coupler.A]}
  B: {type: R, between: [coupler.B, output.B]}
  Q: {type: R, between: [frame.Q, output.Q]}
start: {O.theta: 45, output.B: [base, output]}
# With no range, the sweep passes through both dead points and draws the whole curve.
sweep: {drive: O.theta, trace: [coupler.P]}
expect:
  mobility: {finite: 1, gruebler: -2, redundant: 3}
  full_rotation: {O.theta: false, A.theta: true, Q.theta: false}
  measures:
    O.theta: {min: 22.33, max: 66.43} # where the coupler lines up with the output
variants:
  motor-on-coupler:
    description: Driven at a coupler pin, as in an oscillating fan, it has no dead point.
    sweep: {drive: A.theta}
    expect: {full_rotation: true}
