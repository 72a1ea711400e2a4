name: Cardan joint
description: >-
  A universal joint between two shafts at an angle. All four axes meet in one point, so the loop
  is spherical and has one freedom. The speed ratio swings between cos(bend) and its inverse
  twice a turn.
dimensions:
  bend: 30 # between the shafts
  shaft: 50 # from the cross to each bearing
links:
  frame: {}
  input: {fork: [0, 0, 20]}
  output: {fork: [-20 * sin(bend), 20 * cos(bend), 0]}
joints:
  input: {type: R, between: [frame, input], at: [-shaft, 0, 0], axis: x}
  # axis is the input's arm of the cross, and axis2 the output's.
  cross: {type: U, between: [input, output], at: [0, 0, 0], axis: z, axis2: [-sin(bend), cos(bend), 0]}
  output: {type: R, between: [frame, output], at: [shaft * cos(bend), shaft * sin(bend), 0], axis: [cos(bend), sin(bend), 0]}
sweep: {drive: input.theta, speed: 360, trace: [input.fork, output.fork]}
expect:
  mobility: {finite: 1, instantaneous: 1, gruebler: -2, redundant: 3}
  full_rotation: {input.theta: true, output.theta: true}
  measures:
    output.theta.vel: {min: 311.76, max: 415.7}
variants:
  straight:
    description: With the shafts in line the speed is steady, and the cross does not move in its forks.
    dimensions: {bend: 0}
    expect:
      joints: {cross: F}
      measures: {output.theta.vel: {min: 359.999, max: 360.001}}
  steep:
    description: At 60° the output runs between half and twice the speed of the input.
    dimensions: {bend: 60}
    expect:
      measures: {output.theta.vel: {min: 179.999, max: 720.001}}
