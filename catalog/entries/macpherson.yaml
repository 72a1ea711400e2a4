name: MacPherson strut
description: >-
  A car's left front corner. One hinged arm carries the upright on a ball, and the damper, which
  is part of the upright, slides on a rod that hangs from the body. With the rack that makes two
  freedoms: bump and steer. The damper's rod and the tie rod also spin idly.
dimensions: # x is forward, y to the left and z up, from the road under the middle of the axle
  track: 1500
  radius: 300 # of the tyre
  stub: 70 # from the upright to the wheel's centre
  mount_x: -35 # the top of the strut
  mount_y: 570
  mount_z: 800
  rack_height: 285
links:
  chassis: {}
  arm: {}
  upright:
    spindle: [0, track / 2 - stub, radius]
    hub: {at: [0, track / 2, radius], axis: y, radius: radius}
    patch: [0, track / 2, 0] # where the tyre meets the road at rest
  rod: {}
  rack: {}
  tie_rod: {}
joints:
  pivot: {type: R, between: [chassis, arm], at: [0, 340, 200], axis: x}
  ball: {type: S, between: [arm, upright], at: [10, 700, 170]}
  strut: {type: C, between: [upright, rod], at: [0, 620, 400], axis: [mount_x, mount_y - 620, mount_z - 400]}
  mount: {type: S, between: [chassis, rod], at: [mount_x, mount_y, mount_z]}
  steering: {type: P, between: [chassis, rack], at: [-150, 200, rack_height], axis: y}
  tie_inner: {type: S, between: [rack, tie_rod], at: [-150, 318, rack_height]}
  tie_outer: {type: S, between: [tie_rod, upright], at: [-125, 680, 260]}
measures:
  travel: {formula: upright.hub.z - radius}
  camber: {formula: asin((upright.spindle.z - upright.hub.z) / stub)} # positive with the top out
  toe: {formula: "atan2(upright.hub.x - upright.spindle.x, upright.hub.y - upright.spindle.y)"} # positive in
  caster: {formula: "atan2(arm.ball.x - mount_x, mount_z - arm.ball.z)"}
  kingpin: {formula: "atan2(arm.ball.y - mount_y, mount_z - arm.ball.z)"}
  track_change: {formula: 2 * upright.patch.y - track} # with both wheels rising
  motion_ratio: {formula: "-rate(strut.x, travel)"}
  # Seen from the front, the instant centre is this far inboard of the patch,
  swing_arm: {formula: "-rate(upright.patch.z, camber / (1 rad))"}
  # and the line from the patch to it crosses the car's middle this far above the road.
  roll_centre: {formula: "upright.patch.y * rate(upright.patch.y, upright.patch.z)"}
sweep:
  drive: travel
  from: -60
  to: 60
  steps: 120
  hold: [steering.x]
  columns: [camber, toe, caster, kingpin, track_change, motion_ratio, swing_arm, roll_centre]
expect:
  mobility: {finite: 4, instantaneous: 4, gruebler: 4, redundant: 0, idle: 2}
  measures: # by intersecting spheres
    camber: [-0.742, 1.428]
    toe: [-0.486, 0.214]
    caster: [3.738, 4.510]
    kingpin: [9.896, 12.841]
    track_change: [-28.346, 5.763]
    motion_ratio: [0.9177, 0.9914]
    swing_arm: [1986.3, 10537.7]
    roll_centre: [-49.21, 247.29]
variants:
  steering:
    description: The rack moves at a fixed ride height, and the wheel turns about the line from the ball to the mount.
    sweep: {drive: steering.x, from: -50, to: 50, hold: [travel], columns: [toe, camber]}
    expect:
      mobility: {useful: 2}
      measures: {toe: [-23.637, 22.870], camber: [-0.670, 2.596]}
