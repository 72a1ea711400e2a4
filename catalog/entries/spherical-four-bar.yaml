name: Spherical four-bar
description: >-
  A crank-rocker on a sphere. Its four axes meet at the centre, so closing the loop takes three
  equations instead of six, and one freedom is left. Its links are measured as angles.
dimensions:
  base: 60
  crank: 30
  coupler: 55
  rocker: 45
  radius: 80
  miss: 0 # how far the rocker's fixed axis passes from the centre
links: # each has its origin at the centre, and its first axis along z
  frame:
    O: [0, 0, radius]
    Q: {at: [radius * sin(base), miss, radius * cos(base)], axis: [sin(base), 0, cos(base)], ref: -z}
  crank:
    O: [0, 0, radius]
    A: {at: [radius * sin(crank), 0, radius * cos(crank)], axis: [sin(crank), 0, cos(crank)], ref: -z}
  coupler:
    A: [0, 0, radius]
    B: {at: [radius * sin(coupler), 0, radius * cos(coupler)], axis: [sin(coupler), 0, cos(coupler)], ref: -z}
    P: [radius * sin(coupler / 2), 0, radius * cos(coupler / 2)]
  rocker:
    Q: [0, 0, radius]
    B: {at: [radius * sin(rocker), 0, radius * cos(rocker)], axis: [sin(rocker), 0, cos(rocker)], ref: -z}
joints:
  O: {type: R, between: [frame.O, crank.O]}
  A: {type: R, between: [crank.A, coupler.A]}
  B: {type: R, between: [coupler.B, rocker.B]}
  Q: {type: R, between: [frame.Q, rocker.Q]}
start: {O.theta: 0, Q.theta: 90}
sweep: {drive: O.theta, trace: [coupler.P]}
measures:
  diagonal: {angle: [crank.A, frame.Q]}
  height: {distance: [frame.origin, coupler.P]}
expect:
  mobility: {finite: 1, instantaneous: 1, gruebler: -2, redundant: 3}
  full_rotation: {O.theta: true, Q.theta: false}
  measures:
    diagonal: {min: 29.999, max: 90.001} # base ± crank
    height: {min: 79.999, max: 80.001} # the coupler stays on the sphere
variants:
  off-centre:
    description: The three moving links share a centre, so an axis that misses it by 1 mm cannot be joined.
    dimensions: {miss: 1}
    expect: {status: unassemblable}
