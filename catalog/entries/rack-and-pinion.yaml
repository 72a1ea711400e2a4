name: Rack and pinion
description: >-
  A gear that drives a toothed slide. A hinge and a slide less one mesh leave one freedom, and each
  turn moves the rack by the pinion's pitch circumference.
dimensions: {module: 2, teeth: 20, radius: module * teeth / 2, stroke: 100}
links:
  frame: {}
  pinion: {tooth: [0, -radius]}
  rack: {}
joints:
  shaft: {type: R, between: [frame, pinion], at: [0, 0]}
  guide: {type: P, between: [frame, rack], at: [0, -radius], axis: x, limits: {x: [-stroke, stroke]}}
couplings: # the ratio is in the file's units: millimetres for each degree
  mesh: {leader: shaft.theta, follower: guide.x, ratio: 2 * pi * radius / 360}
sweep: {drive: shaft.theta, speed: 360, trace: [pinion.tooth]}
expect:
  mobility: {finite: 1, instantaneous: 1, gruebler: 1, redundant: 0}
  links: {pinion: R, rack: P}
  measures:
    shaft.theta: {min: -286.48, max: 286.48} # stroke / radius, in degrees
