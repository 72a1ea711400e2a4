name: Scissor lift
description: >-
  Two crossed arms that raise a platform. Six planar links and seven joints give one freedom. The
  arms are the diagonals of a rectangle, so the platform stays level and rises straight up.
dimensions:
  arm: 200
  pin: arm / 2 # from the foot of each arm to where they cross
  lowest: 10 # the arms' angles at the ends of the travel
  highest: 70
links:
  base: {foot: [0, 0], track: {axis: x}}
  arm1: {foot: [0, 0], centre: [pin, 0], head: [arm, 0]}
  arm2: {foot: [0, 0], centre: [pin, 0], head: [arm, 0]}
  shoe1: {pin: [0, 0], sole: {axis: x}}
  shoe2: {pin: [0, 0], sole: {axis: x}}
  platform: {hinge: [0, 0], track: {axis: x}, end: [arm, 0]}
joints:
  # Each arm is hinged at one end, and runs on a shoe at the other.
  foot: {type: R, between: [base.foot, arm1.foot], limits: {theta: [lowest, highest]}}
  pin1: {type: R, between: [arm1.head, shoe1.pin]}
  upper: {type: P, between: [platform.track, shoe1.sole]}
  centre: {type: R, between: [arm1.centre, arm2.centre]}
  lower: {type: P, between: [base.track, shoe2.sole]}
  pin2: {type: R, between: [shoe2.pin, arm2.foot]}
  head: {type: R, between: [arm2.head, platform.hinge]}
start: {foot.theta: 30, pin2.theta: 150, shoe2.pin: [2 * pin * cos(30), 0], platform.end: [arm, arm / 2]}
sweep: {drive: foot.theta, trace: [platform.hinge]}
measures:
  tilt: {angle: [base.track, platform.track]}
expect:
  mobility: {finite: 1, gruebler: -5, redundant: 6}
  links: {platform: P}
  measures:
    tilt: {max: 0.001}
    platform.hinge.y: {min: 34.72, max: 187.94} # arm sin(theta)
variants:
  pin-off-centre:
    description: The platform stays level, but drifts sideways along an ellipse as it rises.
    dimensions: {pin: 110}
    expect:
      links: {platform: {dof: 1, group: none}}
      measures:
        tilt: {max: 0.001}
        platform.hinge.x: {min: 6.84, max: 19.7} # (2 pin - arm) cos(theta)
