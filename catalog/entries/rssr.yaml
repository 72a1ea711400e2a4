name: RSSR spatial four-bar
description: >-
  A crank and a rocker on crossed shafts, joined by a rod with a ball at each end. The count gives
  1 + 3 + 3 + 1 - 6 = 2 freedoms, of which one is only the rod's spin.
dimensions:
  reach: 90 # between the shafts
  crank: 20
  rod: 100
  rocker: 60
links:
  frame: {input: [0, 0, 0], output: {at: [reach, 0, 0], axis: y}}
  crank: {shaft: [0, 0, 0], ball: [crank, 0, 0]}
  rod: {foot: [0, 0, 0], middle: [rod / 2, 0, 0], head: [rod, 0, 0]}
  rocker: {shaft: {axis: y}, ball: {at: [0, 0, rocker], axis: y}}
joints:
  input: {type: R, between: [frame.input, crank.shaft]}
  ball1: {type: S, between: [crank.ball, rod.foot]}
  ball2: {type: S, between: [rod.head, rocker.ball]}
  output: {type: R, between: [frame.output, rocker.shaft]}
start: {input.theta: 0, rocker.ball: [reach, 0, rocker]}
sweep: {drive: input.theta, trace: [rod.middle]}
measures:
  mu: {angle: [rod.foot, rod.head, rocker.shaft]} # between the rod and the rocker
expect:
  mobility: {finite: 2, instantaneous: 2, gruebler: 2, redundant: 0, idle: 1}
  links: {crank: R, rod: {dof: 2}, rocker: R}
  full_rotation: {input.theta: true, output.theta: false}
  measures:
    mu: {min: 43.53, max: 82.82} # by the cosine rule, across reach ± crank
variants:
  rsur:
    description: A universal joint in place of one ball gives the same motion without the spin.
    joints: {ball2: {type: U}}
    expect:
      mobility: {finite: 1, gruebler: 1, idle: 0}
      measures: {mu: {min: 43.53, max: 82.82}}
