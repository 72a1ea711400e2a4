name: Watt six-bar
description: >-
  Two four-bars in series, where the rocker of the first drives the second. Six planar links and
  seven hinges give 3·5 - 2·7 = 1 freedom. In Watt's chain the two links with three hinges are
  joined to each other; here they are the frame and the bell crank.
dimensions:
  base: 100
  crank: 30
  coupler: 90
  rocker: 70
  arm: 60 # the bell crank's second arm
  bend: -60 # and its angle from the first
  base2: 100
  rod: 80
  output: 50
links:
  frame: {O: [0, 0], Q: [base, 0], R: [base + base2, 0]}
  crank: {O: [0, 0], A: [crank, 0]}
  coupler: {A: [0, 0], B: [coupler, 0]}
  bell: {Q: [0, 0], B: [rocker, 0], C: [arm * cos(bend), arm * sin(bend)]}
  rod: {C: [0, 0], D: [rod, 0]}
  output: {R: [0, 0], D: [output, 0]}
joints:
  O: {type: R, between: [frame.O, crank.O]}
  A: {type: R, between: [crank.A, coupler.A]}
  B: {type: R, between: [coupler.B, bell.B]}
  Q: {type: R, between: [frame.Q, bell.Q]}
  C: {type: R, between: [bell.C, rod.C]}
  D: {type: R, between: [rod.D, output.D]}
  R: {type: R, between: [frame.R, output.R]}
start: {O.theta: 0, bell.B: [base, rocker], output.D: [base + base2, output]} # one of four assemblies
sweep: {drive: O.theta, trace: [output.D]}
measures: # the transmission angle of each stage
  mu1: {angle: [coupler.A, coupler.B, bell.Q]}
  mu2: {angle: [rod.C, rod.D, output.R]}
expect:
  mobility: {finite: 1, instantaneous: 1, gruebler: -5, redundant: 6}
  full_rotation: {O.theta: true, R.theta: false}
  measures: # by the cosine rule, one stage after the other
    mu1: {min: 49.99, max: 108.04}
    mu2: {min: 46.84, max: 115.22}
variants:
  short-output:
    description: The second stage pulls straight before the first has swung fully, and stops the crank.
    dimensions: {output: 25}
    expect: {mobility: 1, full_rotation: false}
