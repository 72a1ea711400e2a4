name: Delta robot
description: >-
  Three arms that carry a platform on parallelograms of rods. Each parallelogram keeps one line
  of the platform parallel to its motor's axis, so the platform has three slides and no turn.
  The six rods also spin idly between their balls.
dimensions:
  base: 100 # from the centre to each motor
  arm: 100
  rod: 220
  hand: 35 # from the platform's centre to each pair of balls
  w: 20 # half the width of a parallelogram
  w1: w # the same, at the foot of the first one
  elbow: base + arm # drawn with the arms level
  drop: sqrt(rod^2 - (elbow - hand)^2)
  c: cos(120)
  s: sin(120)
links:
  base: {}
  platform: {tool: [0, 0, -drop]}
  arm1: {}
  rod1a: {}
  rod1b: {}
  arm2: {}
  rod2a: {}
  rod2b: {}
  arm3: {}
  rod3a: {}
  rod3b: {}
joints: # a positive turn of a motor lowers its arm
  motor1: {type: R, between: [base, arm1], at: [base, 0, 0], axis: y, limits: {theta: [-20, 60]}}
  elbow1a: {type: S, between: [arm1, rod1a], at: [elbow, w, 0]}
  elbow1b: {type: S, between: [arm1, rod1b], at: [elbow, -w, 0]}
  wrist1a: {type: S, between: [rod1a, platform], at: [hand, w1, -drop]}
  wrist1b: {type: S, between: [rod1b, platform], at: [hand, -w1, -drop]}

  motor2: {type: R, between: [base, arm2], at: [c * base, s * base, 0], axis: [-s, c, 0], limits: {theta: [-20, 60]}}
  elbow2a: {type: S, between: [arm2, rod2a], at: [c * elbow - s * w, s * elbow + c * w, 0]}
  elbow2b: {type: S, between: [arm2, rod2b], at: [c * elbow + s * w, s * elbow - c * w, 0]}
  wrist2a: {type: S, between: [rod2a, platform], at: [c * hand - s * w, s * hand + c * w, -drop]}
  wrist2b: {type: S, between: [rod2b, platform], at: [c * hand + s * w, s * hand - c * w, -drop]}

  motor3: {type: R, between: [base, arm3], at: [c * base, -s * base, 0], axis: [s, c, 0], limits: {theta: [-20, 60]}}
  elbow3a: {type: S, between: [arm3, rod3a], at: [c * elbow + s * w, c * w - s * elbow, 0]}
  elbow3b: {type: S, between: [arm3, rod3b], at: [c * elbow - s * w, -c * w - s * elbow, 0]}
  wrist3a: {type: S, between: [rod3a, platform], at: [c * hand + s * w, c * w - s * hand, -drop]}
  wrist3b: {type: S, between: [rod3b, platform], at: [c * hand - s * w, -c * w - s * hand, -drop]}
actuators: [motor1.theta, motor2.theta, motor3.theta]
sweep: {drive: motor1.theta, hold: [motor2.theta, motor3.theta], trace: [platform.tool]}
measures:
  tilt: {angle: [base.origin, platform.tool]}
expect:
  mobility: {finite: 9, instantaneous: 9, gruebler: 9, redundant: 0, idle: 6}
  links: {platform: T}
  measures: {tilt: {max: 0.001}}
variants:
  trapezium:
    description: With one pair of rods out of parallel the freedoms are as many, but the platform tilts as it moves.
    dimensions: {w1: 25}
    expect:
      mobility: {finite: 9, idle: 6}
      links: {platform: {dof: 3, group: none}}
