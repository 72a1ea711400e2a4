name: Rod sliding between two skew lines
description: >-
  A rod whose ends ride on two perpendicular lines. Their positions x and y obey
  x² + y² = rod² - gap², which leaves one freedom; the rod's spin is a second, idle one.
dimensions:
  gap: 30 # between the lines
  rod: 50
links:
  frame: {lower: {axis: x}, upper: {at: [0, 0, gap], axis: y}}
  rod: {foot: [0, 0, 0], middle: [rod / 2, 0, 0], head: [rod, 0, 0]}
joints:
  foot: {type: point-on-line, between: [rod.foot, frame.lower]}
  head: {type: point-on-line, between: [rod.head, frame.upper]}
start: {foot.x: 0, rod.head: [0, rod, gap]}
sweep: {drive: foot.x, trace: [rod.middle]} # the middle draws a level circle
expect:
  mobility: {finite: 2, instantaneous: 2, gruebler: 2, redundant: 0, idle: 1}
  measures:
    foot.x: {min: -40.001, max: 40.001}
    rod.middle.z: {min: 14.999, max: 15.001}
variants:
  just-reaches:
    description: The circle shrinks to a point. Both ends can still shake, but only the spin is a real motion.
    dimensions: {rod: gap}
    start: {rod.head: [0, 0, gap]}
    sweep: null
    expect:
      mobility: {finite: 1, instantaneous: 3, idle: 1}
  too-short:
    description: The rod is shorter than the gap.
    dimensions: {rod: 29}
    expect: {status: unassemblable}
