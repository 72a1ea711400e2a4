name: Triple rocker
description: >-
  A planar four-bar with one freedom in which no link turns fully. It fails Grashof's rule,
  because the shortest and longest links add up to more than the other two.
dimensions: {base: 100, input: 50, coupler: 60, output: 60}
links:
  frame: {O: [0, 0], Q: [base, 0]}
  input: {O: [0, 0], A: [input, 0]}
  coupler: {A: [0, 0], B: [coupler, 0], P: [coupler / 2, coupler / 2]}
  output: {Q: [0, 0], B: [output, 0]}
joints:
  O: {type: R, between: [frame.O, input.O]}
  A: {type: R, between: [input.A, coupler.A]}
  B: {type: R, between: [coupler.B, output.B]}
  Q: {type: R, between: [frame.Q, output.Q]}
start: {O.theta: 0, output.B: [base, output]}
sweep: {drive: O.theta, trace: [coupler.P]} # one closed curve holds both assemblies
measures:
  reach: {distance: [input.A, frame.Q]}
expect:
  mobility: {finite: 1, gruebler: -2, redundant: 3}
  full_rotation: {O.theta: false, A.theta: false, B.theta: false, Q.theta: false}
  measures:
    O.theta: {min: -100.96, max: 100.96} # where the coupler and the output are stretched
    reach: {min: 49.999, max: 120.001} # base - input, and coupler + output
variants:
  short-input:
    description: An input shorter than 20 mm meets Grashof's rule and becomes a crank.
    dimensions: {input: 18}
    expect: {mobility: 1, full_rotation: true}
