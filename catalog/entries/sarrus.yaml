name: Sarrus linkage
description: >-
  Six hinges that guide a plate in an exactly straight line, although the count gives no freedom.
  Each chain of three parallel hinges allows a planar motion, and two planes share one slide.
dimensions:
  radius: 40 # from the centre to the hinges of each plate
  arm: 50
  fold: 50 # the slope of the arms, as drawn
  spread: 90 # between the two chains
  tilt: 0 # of one knee, out of parallel with its neighbours
  knee: radius + arm * cos(fold)
  rise: arm * sin(fold)
  c: cos(spread)
  s: sin(spread)
links:
  base: {}
  lower1: {}
  upper1: {}
  lower2: {}
  upper2: {}
  top: {centre: [0, 0, 2 * rise]}
joints:
  # The limits keep the arms between 10° and 80°, clear of the flat poses.
  foot1: {type: R, between: [base, lower1], at: [radius, 0, 0], axis: -y, limits: {theta: [10 - fold, 80 - fold]}}
  knee1: {type: R, between: [lower1, upper1], at: [knee, 0, rise], axis: [0, -cos(tilt), sin(tilt)]}
  head1: {type: R, between: [upper1, top], at: [radius, 0, 2 * rise], axis: -y}
  foot2: {type: R, between: [base, lower2], at: [c * radius, s * radius, 0], axis: [s, -c, 0]}
  knee2: {type: R, between: [lower2, upper2], at: [c * knee, s * knee, rise], axis: [s, -c, 0]}
  head2: {type: R, between: [upper2, top], at: [c * radius, s * radius, 2 * rise], axis: [s, -c, 0]}
sweep: {drive: foot1.theta, trace: [top.centre]}
measures:
  drift: {distance: [top.centre, base.origin], as: [point, line]}
expect:
  mobility: {finite: 1, instantaneous: 1, gruebler: 0, redundant: 1}
  links: {top: P}
  measures:
    drift: {max: 0.001}
    top.centre.z: {min: 17.36, max: 98.49} # 2 arm sin(slope)
variants:
  opposite-chains:
    description: With both chains in one plane nothing is guided, and the plate has every planar motion.
    dimensions: {spread: 180}
    expect: {mobility: 3, links: {top: G}}
  tilted-knee:
    description: One hinge 5° out of parallel makes the count come true.
    dimensions: {tilt: 5}
    expect: {status: rigid, mobility: {redundant: 0}}
