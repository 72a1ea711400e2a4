name: Disc cam and roller follower
description: >-
  A cam with three lobes lifts a sliding follower, through a roller that does not slip. Three lower
  pairs and a rolling contact leave one freedom. The stroke is twice the depth of a lobe, and the
  cam's curvature runs from (r - 9 depth) / r² in a hollow to (r + 9 depth) / r² on a lobe.
dimensions: {mean: 32, depth: 4, roller: 8, top: mean + depth + roller}
links:
  frame: {}
  cam: {profile: {ref: y, curve: {r: mean + depth * cos(3 * t)}}}
  follower: {}
  roller: {rim: {at: [0, top], radius: roller}}
joints:
  shaft: {type: R, between: [frame, cam], at: [0, 0]}
  guide: {type: P, between: [frame, follower], at: [0, top + roller + 30], axis: y}
  pin: {type: R, between: [follower, roller], at: [0, top]}
  touch: {type: rolling, between: [cam.profile, roller.rim]}
measures:
  pressure_angle: {formula: touch.pressure_angle}
  curvature: {formula: touch.curvature, unit: 1/mm}
sweep: {drive: shaft.theta, from: 0, to: 360, speed: 360, columns: [guide.x, pressure_angle, curvature]}
expect:
  mobility: {finite: 1, idle: 0}
  links: {cam: R, follower: P}
  measures:
    guide.x: [-8.001, 0.001]
    pressure_angle: {max: 16.561}
    curvature: [-0.010205, 0.055556] # -8 / 28² and 72 / 36²
variants:
  undercut:
    description: >-
      The hollows have a radius of 12, so a roller of 20 cannot follow them. The sweep ends where the
      cam bends as tightly as the roller.
    dimensions: {depth: 8, roller: 20}
    sweep: {from: null, to: null}
    expect:
      mobility: 1
      measures:
        shaft.theta: [-61.67, 61.67]
        curvature: [-0.050001, 0.070001] # -1 / roller and 112 / 40²
  knife-edge:
    description: A knife edge follows the polar formula itself, at a steeper pressure angle.
    dimensions: {roller: 0}
    links: {roller: null, follower: {tip: [0, top]}}
    joints: {pin: null, touch: {type: point-on-curve, between: [follower.tip, cam.profile]}}
    expect:
      mobility: 1
      measures: {guide.x: [-8.001, 0.001], pressure_angle: {max: 20.705}}
  flat-face:
    description: A flat face has no pressure angle, but needs a convex cam, with a depth under a tenth of the mean radius.
    dimensions: {roller: 0, depth: 2.5}
    links: {roller: null, follower: {face: {at: [0, top], curve: line}}}
    joints: {pin: null, touch: {type: tangent, between: [cam.profile, follower.face]}}
    expect:
      mobility: 1
      measures: {guide.x: [-5.001, 0.001], pressure_angle: {max: 0.001}, curvature: {min: 0.008043}} # 7 / 29.5²
