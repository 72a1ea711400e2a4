name: Stephenson six-bar
description: >-
  A four-bar whose coupler point drives two more links. Six planar links and seven hinges give
  3·5 - 2·7 = 1 freedom. In Stephenson's chain the two links with three hinges do not touch;
  here they are the frame and the coupler.
dimensions:
  base: 100
  crank: 30
  coupler: 90
  rocker: 70
  along: 45 # the coupler point, from A towards B
  across: 40
  height: 130 # of the output's pivot, above Q
  rod: 100
  output: 80
links:
  frame: {O: [0, 0], Q: [base, 0], R: [base, height]}
  crank: {O: [0, 0], A: [crank, 0]}
  coupler: {A: [0, 0], B: [coupler, 0], C: [along, across]}
  rocker: {Q: [0, 0], B: [rocker, 0]}
  rod: {C: [0, 0], D: [rod, 0]}
  output: {R: [0, 0], D: [output, 0]}
joints:
  O: {type: R, between: [frame.O, crank.O]}
  A: {type: R, between: [crank.A, coupler.A]}
  B: {type: R, between: [coupler.B, rocker.B]}
  Q: {type: R, between: [frame.Q, rocker.Q]}
  C: {type: R, between: [coupler.C, rod.C]}
  D: {type: R, between: [rod.D, output.D]}
  R: {type: R, between: [frame.R, output.R]}
start: {O.theta: 0, rocker.B: [base, rocker], output.D: [base - output, height]}
sweep: {drive: O.theta, trace: [coupler.C, output.D]}
measures:
  mu: {angle: [rod.C, rod.D, output.R]} # the transmission angle at the output
expect:
  mobility: {finite: 1, instantaneous: 1, gruebler: -5, redundant: 6}
  full_rotation: {O.theta: true, R.theta: false}
  measures:
    mu: {min: 51.4, max: 113.25} # from the coupler curve's least and greatest distance to R
variants:
  driven-backwards:
    description: Driven at the output, the other links form a triad that no sequence of circle intersections solves.
    sweep: {drive: R.theta}
    start: {O.theta: null, R.theta: 160, crank.A: [crank, 0]}
    expect: {mobility: 1, full_rotation: false}
