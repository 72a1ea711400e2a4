name: Four hinges, two of them in line
description: >-
  A loop that breaks Bennett's conditions and still has a freedom. The link between the two
  hinges in line spins while the others stand still (Ruiz's thesis, section 7.3.3).
dimensions:
  height: 30 # between the rotor's hinges
  reach: 40
  miss: 0 # how far the upper hinge is out of line
links:
  frame: {}
  rotor: {rim: [reach / 2, 0, height / 2]}
  arm: {}
  bridge: {}
joints:
  a: {type: R, between: [frame, rotor], at: [0, 0, 0]}
  b: {type: R, between: [rotor, arm], at: [miss, 0, height]}
  # These two may point anywhere.
  c: {type: R, between: [arm, bridge], at: [reach, 5, height + 5], axis: [1, 2, 0]}
  d: {type: R, between: [bridge, frame], at: [reach + 5, -10, 0], axis: [2, 0, 1]}
sweep: {drive: a.theta, trace: [rotor.rim]}
expect:
  mobility: {finite: 1, instantaneous: 1, gruebler: -2, redundant: 3}
  links: {rotor: R, arm: F, bridge: F}
  variables: {c.theta: locked, d.theta: locked}
  full_rotation: true
variants:
  out-of-line:
    description: With the hinges 3 mm out of line the rotor jams.
    dimensions: {miss: 3}
    expect: {status: rigid}
