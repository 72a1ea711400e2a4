name: Elliptic trammel
description: >-
  A rod with two pins that run in crossed slots, a planar loop with one freedom. Every point of
  the rod draws an ellipse, whose half axes are its distances from the two pins.
dimensions:
  pins: 60 # between the pins
  pen: 100 # from the first pin, past the second
links:
  frame: {across: {axis: x}, up: {axis: y}}
  slider1: {pin: [0, 0], side: {axis: x}}
  slider2: {pin: [0, 0], side: {axis: y}}
  rod: {A: [0, 0], B: [pins, 0], pen: [pen, 0]}
joints:
  across: {type: P, between: [frame.across, slider1.side]}
  A: {type: R, between: [slider1.pin, rod.A]}
  B: {type: R, between: [slider2.pin, rod.B]}
  up: {type: P, between: [frame.up, slider2.side]}
start: {A.theta: 40}
sweep: {drive: A.theta, trace: [rod.pen]}
expect:
  mobility: {finite: 1, gruebler: -2, redundant: 3}
  links: {slider1: P, slider2: P, rod: {dof: 1, group: none}}
  full_rotation: true
  measures:
    rod.pen.x: {min: -40.001, max: 40.001}
    rod.pen.y: {min: -100.001, max: 100.001}
variants:
  circle:
    description: Midway between the pins, the pen draws a circle.
    dimensions: {pen: pins / 2}
    measures: {radius: {distance: [frame.across, rod.pen]}}
    expect:
      measures: {radius: {min: 29.999, max: 30.001}}
