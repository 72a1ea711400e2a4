name: Slider-crank
description: >-
  The mechanism of an engine or a pump, a planar loop of three hinges and a slide with one
  freedom. In line, the piston is at r cos θ + √(l² - r² sin² θ), so its stroke is twice the crank.
dimensions:
  r: 30 # the crank
  l: 90 # the rod
  offset: 0 # from the crankshaft to the line of the bore
links:
  frame: {main: [0, 0], bore: {at: [0, offset], axis: x}}
  crank: {main: [0, 0], big_end: [r, 0]}
  rod: {big_end: [0, 0], centre: [l / 3, 0], pin: [l, 0]}
  piston: {pin: [0, 0], skirt: {axis: x}}
joints:
  main: {type: R, between: [frame.main, crank.main]}
  big_end: {type: R, between: [crank.big_end, rod.big_end]}
  pin: {type: R, between: [rod.pin, piston.pin]}
  bore: {type: P, between: [frame.bore, piston.skirt]}
start: {main.theta: 0, piston.pin: [r + l, offset]}
sweep: {drive: main.theta, speed: 360, trace: [rod.centre]}
measures:
  obliquity: {angle: [frame.main, piston.pin, rod.big_end]}
expect:
  mobility: {finite: 1, instantaneous: 1, gruebler: -2, redundant: 3}
  links: {crank: R, rod: {dof: 1, group: none}, piston: P}
  full_rotation: true
  measures:
    bore.x: {min: 59.999, max: 120.001} # l - r and l + r
    obliquity: {max: 19.48} # asin(r / l)
variants:
  offset:
    description: An offset bore lengthens the stroke and makes the return quicker than the advance.
    dimensions: {offset: 20}
    expect:
      full_rotation: true
      measures: {bore.x: {min: 56.56, max: 118.33}} # sqrt((l ± r)^2 - offset^2)
  short-rod:
    description: A rod shorter than the crank stops it where the rod stands square to the bore.
    dimensions: {l: 25}
    expect:
      full_rotation: false
      measures: {main.theta: {min: -56.45, max: 56.45}} # asin(l / r)
