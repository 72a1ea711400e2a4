name: Differential screw
description: >-
  A spindle with two threads, one in the frame and one in a nut that cannot turn. The loop stays
  within the slide and turn of one axis, so it has 3 - 2 = 1 freedom, and each turn moves the nut
  by the difference of the pitches.
dimensions:
  coarse: 2 # the advance per turn of each thread
  fine: 1.75
  length: 40
  turns: 5 # each way
links: [frame, spindle, nut]
joints:
  coarse: {type: H, between: [frame, spindle], at: [0, 0, 0], pitch: coarse, limits: {theta: [-360 * turns, 360 * turns]}}
  fine: {type: H, between: [nut, spindle], at: [0, 0, length], pitch: fine}
  guide: {type: P, between: [frame, nut], at: [15, 0, length]}
sweep: {drive: coarse.theta}
expect:
  mobility: {finite: 1, instantaneous: 1, gruebler: -3, redundant: 4}
  links: {spindle: H, nut: P}
  measures: {guide.x: {min: -1.251, max: 1.251}}
variants:
  equal-pitches:
    description: The spindle passes through, and the nut stands still.
    dimensions: {fine: coarse}
    expect: {mobility: 1, links: {nut: F}, variables: {guide.x: locked}}
  turnbuckle:
    description: With a left-handed second thread the pitches add.
    dimensions: {fine: -coarse}
    expect:
      measures: {guide.x: {min: -20.001, max: 20.001}}
