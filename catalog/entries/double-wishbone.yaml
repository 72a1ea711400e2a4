name: Double-wishbone suspension
description: >-
  A car's left front corner. Two hinged arms carry the upright on balls, and a tie rod from the
  rack steers it, so the wheel has two freedoms: bump and steer. The tie rod also spins idly.
  The upper arm is the shorter, so the wheel leans in as it rises.
dimensions: # x is forward, y to the left and z up, from the road under the middle of the axle
  track: 1500
  radius: 300 # of the tyre
  stub: 70 # from the upright to the wheel's centre
  upper_pivot: 385 # heights
  rack_height: 205
links:
  chassis: {spring: [0, 450, 560]}
  lower: {spring: [0, 570, 170]}
  upper: {}
  upright:
    spindle: [0, track / 2 - stub, radius]
    hub: {at: [0, track / 2, radius], axis: y, radius: radius}
    patch: [0, track / 2, 0] # where the tyre meets the road at rest
  rack: {}
  tie_rod: {}
joints:
  lower_pivot: {type: R, between: [chassis, lower], at: [0, 300, 150], axis: x}
  upper_pivot: {type: R, between: [chassis, upper], at: [0, 400, upper_pivot], axis: x}
  lower_ball: {type: S, between: [lower, upright], at: [10, 690, 150]}
  upper_ball: {type: S, between: [upper, upright], at: [-20, 645, 420]}
  steering: {type: P, between: [chassis, rack], at: [130, 200, rack_height], axis: y}
  tie_inner: {type: S, between: [rack, tie_rod], at: [130, 345, rack_height]}
  tie_outer: {type: S, between: [tie_rod, upright], at: [120, 700, 215]}
measures:
  travel: {formula: upright.hub.z - radius}
  camber: {formula: asin((upright.spindle.z - upright.hub.z) / stub)} # positive with the top out
  toe: {formula: "atan2(upright.hub.x - upright.spindle.x, upright.hub.y - upright.spindle.y)"} # positive in
  caster: {formula: "atan2(lower.lower_ball.x - upper.upper_ball.x, upper.upper_ball.z - lower.lower_ball.z)"}
  kingpin: {formula: "atan2(lower.lower_ball.y - upper.upper_ball.y, upper.upper_ball.z - lower.lower_ball.z)"}
  track_change: {formula: 2 * upright.patch.y - track} # with both wheels rising
  spring: {distance: [chassis.spring, lower.spring]}
  motion_ratio: {formula: "-rate(spring, travel)"}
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
  mobility: {finite: 3, instantaneous: 3, gruebler: 3, redundant: 0, idle: 1}
  measures: # by intersecting spheres
    camber: [-2.212, 1.234]
    toe: [-0.184, 0.106]
    caster: [6.318, 6.387]
    kingpin: [8.217, 11.695]
    track_change: [-15.328, 3.226]
    motion_ratio: [0.6508, 0.6688]
    swing_arm: [1260.7, 4559.2]
    roll_centre: [-19.27, 136.09]
variants:
  steering:
    description: The rack moves at a fixed ride height. Caster tips the outer wheel into the turn.
    sweep: {drive: steering.x, from: -50, to: 50, hold: [travel], columns: [toe, camber]}
    expect:
      mobility: {useful: 2}
      measures: {toe: [-25.402, 24.446], camber: [-1.719, 3.536]}
