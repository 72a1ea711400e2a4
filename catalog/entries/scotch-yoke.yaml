name: Scotch yoke
description: >-
  A crank pin that runs in a slot across a slide. The planar loop has one freedom, and the yoke
  is at exactly r cos θ, with none of a connecting rod's higher harmonics.
dimensions:
  r: 30
  slant: 0 # of the slot, from square to the guide
links:
  frame: {main: [0, 0], guide: {axis: x}}
  crank: {main: [0, 0], pin: [r, 0]}
  block: {pin: [0, 0], side: {axis: [sin(slant), cos(slant)], ref: z}}
  yoke: {guide: {axis: x}, slot: {axis: [sin(slant), cos(slant)], ref: z}, tip: [3 * r, 0]}
joints:
  main: {type: R, between: [frame.main, crank.main]}
  pin: {type: R, between: [crank.pin, block.pin]}
  slot: {type: P, between: [yoke.slot, block.side]}
  guide: {type: P, between: [frame.guide, yoke.guide]}
start: {main.theta: 0}
sweep: {drive: main.theta, speed: 360, trace: [yoke.tip]}
expect:
  mobility: {finite: 1, gruebler: -2, redundant: 3}
  links: {yoke: P}
  full_rotation: true
  measures:
    guide.x: {min: -30.001, max: 30.001}
    guide.x.vel: {min: -188.5, max: 188.5} # 2 pi r at one turn a second
variants:
  slanted:
    description: A slanted slot keeps the motion harmonic and lengthens the stroke by 1 / cos(slant).
    dimensions: {slant: 30}
    expect:
      measures: {guide.x: {min: -34.65, max: 34.65}}
  bare-pin:
    description: A ball running in the slot replaces the block, and leaves fewer redundant constraints.
    links: {block: null}
    joints: {pin: null, slot: {type: point-on-line, between: [crank.pin, yoke.slot]}}
    expect:
      mobility: {finite: 1, gruebler: 0, redundant: 1}
