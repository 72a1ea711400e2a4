name: Planar 3-RPR platform
description: >-
  A platform on three telescopic legs. A leg of two hinges and a slide allows every planar
  motion, so the platform has all three freedoms, and the three lengths control them.
dimensions:
  base: 100 # the radii of the feet and of the heads
  top: 30
  twist: 60 # of the platform, as drawn
  stroke: 15
  u: top * cos(twist) # the first head; the others are a third of a turn on
  v: top * sin(twist)
  c: cos(120)
  s: sin(120)
links: [base, platform, barrel1, ram1, barrel2, ram2, barrel3, ram3]
joints:
  foot1: {type: R, between: [base, barrel1], at: [base, 0]}
  leg1: {type: P, between: [barrel1, ram1], at: [base, 0], axis: [u - base, v], limits: {x: [-stroke, stroke]}}
  head1: {type: R, between: [ram1, platform], at: [u, v]}
  foot2: {type: R, between: [base, barrel2], at: [c * base, s * base]}
  leg2: {type: P, between: [barrel2, ram2], at: [c * base, s * base], axis: [c * (u - base) - s * v, s * (u - base) + c * v]}
  head2: {type: R, between: [ram2, platform], at: [c * u - s * v, s * u + c * v]}
  foot3: {type: R, between: [base, barrel3], at: [c * base, -s * base]}
  leg3: {type: P, between: [barrel3, ram3], at: [c * base, -s * base], axis: [c * (u - base) + s * v, c * v - s * (u - base)]}
  head3: {type: R, between: [ram3, platform], at: [c * u + s * v, c * v - s * u]}
actuators: [leg1.x, leg2.x, leg3.x]
sweep: {drive: leg1.x, hold: [leg2.x, leg3.x], trace: [platform.origin]}
expect:
  mobility: {finite: 3, instantaneous: 3, gruebler: -3, redundant: 6}
  links: {platform: G}
variants:
  locked:
    description: With its legs locked the platform is held fast.
    joints: {leg1: {type: F, limits: null}, leg2: {type: F}, leg3: {type: F}}
    actuators: null
    sweep: null
    expect: {status: rigid}
  locked-singular:
    description: When the lines of the locked legs meet in a point, the platform can shake about it.
    dimensions: {twist: 0}
    joints: {leg1: {type: F, limits: null}, leg2: {type: F}, leg3: {type: F}}
    actuators: null
    sweep: null
    expect: {status: shaky, mobility: {finite: 0, instantaneous: 1}}
