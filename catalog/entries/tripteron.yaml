name: Tripteron
description: >-
  A parallel robot in which each of three slides sets one coordinate of the platform. Each leg
  allows every slide and the turn about its own rail; the three share only the slides, which
  gives three freedoms where the count gives none.
dimensions:
  size: 100 # the platform's centre is drawn at [size, size, size]
  hub: 10 # from there to each wrist, both ways
  arm: 90
  stroke: 30
  tilt: 0 # of the first knee, out of parallel with its rail
  wrist: size - hub
  bow: sqrt(arm^2 / 2 - wrist^2 / 4) # places the knees so that all arms are equal
  far: wrist / 2 + bow
  near: wrist / 2 - bow
links:
  base: {}
  platform: {tool: [size, size, size]}
  cart_x: {}
  arm_x: {}
  forearm_x: {}
  cart_y: {}
  arm_y: {}
  forearm_y: {}
  cart_z: {}
  arm_z: {}
  forearm_z: {}
joints:
  rail_x: {type: P, between: [base, cart_x], at: [size, 0, 0], axis: x, limits: {x: [-stroke, stroke]}}
  hip_x: {type: R, between: [cart_x, arm_x], at: [size, 0, 0], axis: x}
  knee_x: {type: R, between: [arm_x, forearm_x], at: [size, far, near], axis: [cos(tilt), sin(tilt), 0]}
  wrist_x: {type: R, between: [forearm_x, platform], at: [size, wrist, wrist], axis: x}

  rail_y: {type: P, between: [base, cart_y], at: [0, size, 0], axis: y, limits: {x: [-stroke, stroke]}}
  hip_y: {type: R, between: [cart_y, arm_y], at: [0, size, 0], axis: y}
  knee_y: {type: R, between: [arm_y, forearm_y], at: [near, size, far], axis: y}
  wrist_y: {type: R, between: [forearm_y, platform], at: [wrist, size, wrist], axis: y}

  rail_z: {type: P, between: [base, cart_z], at: [0, 0, size], axis: z, limits: {x: [-stroke, stroke]}}
  hip_z: {type: R, between: [cart_z, arm_z], at: [0, 0, size], axis: z}
  knee_z: {type: R, between: [arm_z, forearm_z], at: [far, near, size], axis: z}
  wrist_z: {type: R, between: [forearm_z, platform], at: [wrist, wrist, size], axis: z}
actuators: [rail_x.x, rail_y.x, rail_z.x]
sweep: {drive: rail_x.x, hold: [rail_y.x, rail_z.x], trace: [platform.tool]}
expect:
  mobility: {finite: 3, instantaneous: 3, gruebler: 0, redundant: 3}
  links: {platform: T}
  measures: # the first rail moves the platform along x alone
    platform.tool.x: {min: 69.999, max: 130.001}
    platform.tool.y: {min: 99.999, max: 100.001}
    platform.tool.z: {min: 99.999, max: 100.001}
variants:
  tilted-knee:
    description: A knee that is out of parallel cannot bend without turning the platform, so it locks and costs a freedom.
    dimensions: {tilt: 5}
    actuators: [rail_x.x, rail_y.x]
    sweep: {hold: [rail_y.x]}
    expect:
      mobility: 2
      variables: {knee_x.theta: locked}
