name: Double Cardan shaft
description: >-
  Two universal joints that link parallel shafts. The count gives no freedom, but the second
  joint undoes the first, so the shafts turn together at a steady speed.
dimensions:
  bend: 30 # at each joint
  length: 120 # of the middle shaft
  stub: 40 # from each cross to its bearing
  dx: length * cos(bend)
  dy: length * sin(bend)
links: [frame, input, middle, output]
joints:
  input: {type: R, between: [frame, input], at: [-stub, 0, 0], axis: x}
  # The two forks of the middle shaft lie in one plane.
  cross1: {type: U, between: [input, middle], at: [0, 0, 0], axis: z, axis2: [-sin(bend), cos(bend), 0]}
  cross2: {type: U, between: [middle, output], at: [dx, dy, 0], axis: [-sin(bend), cos(bend), 0], axis2: z}
  output: {type: R, between: [frame, output], at: [dx + stub, dy, 0], axis: x}
sweep: {drive: input.theta, speed: 360}
expect:
  mobility: {finite: 1, instantaneous: 1, gruebler: 0, redundant: 1}
  links: {middle: R}
  full_rotation: true
  measures:
    output.theta.vel: {min: 359.999, max: 360.001}
variants:
  out-of-phase:
    description: With the middle shaft's forks a quarter turn apart, the two errors multiply instead of cancelling.
    joints: {cross2: {axis: z, axis2: y}}
    expect:
      mobility: 1
      measures: {output.theta.vel: {min: 269.999, max: 480.001}} # a ratio of cos(bend)^2 and its inverse
