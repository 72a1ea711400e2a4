name: Quick-return shaper
description: >-
  A crank that rocks a slotted lever, which drives a ram. Six planar links and seven joints give
  one freedom. The lever swings through ±asin(crank / centres), so with these sizes the cutting
  stroke takes 240° of the crank and the return 120°.
dimensions:
  centres: 100 # from the lever's pivot up to the crankshaft
  crank: 50
  lever: 200
  rod: 60
  height: 185 # of the ram
links:
  frame: {pivot: [0, 0], main: [0, centres], ways: {at: [0, height], axis: x}}
  crank: {main: [0, 0], pin: [crank, 0]}
  block: {pin: [0, 0], side: {axis: x}}
  lever: {pivot: [0, 0], slot: {axis: x}, tip: [lever, 0]}
  rod: {tip: [0, 0], wrist: [rod, 0]}
  ram: {wrist: [0, 0], ways: {axis: x}}
joints:
  main: {type: R, between: [frame.main, crank.main]}
  pin: {type: R, between: [crank.pin, block.pin]}
  slot: {type: P, between: [lever.slot, block.side]}
  pivot: {type: R, between: [frame.pivot, lever.pivot]}
  tip: {type: R, between: [lever.tip, rod.tip]}
  wrist: {type: R, between: [rod.wrist, ram.wrist]}
  ways: {type: P, between: [frame.ways, ram.ways]}
start: {main.theta: 90, pivot.theta: 90, ram.wrist: [rod, height]}
sweep: {drive: main.theta, speed: 360, trace: [lever.tip, ram.wrist]}
expect:
  mobility: {finite: 1, gruebler: -5, redundant: 6}
  links: {ram: P}
  full_rotation: {main.theta: true, pivot.theta: false}
  measures:
    pivot.theta: {min: 59.999, max: 120.001}
    ways.x: {min: -41.18, max: 158.84} # a stroke of 2 lever crank / centres
variants:
  whitworth:
    description: With the pivot inside the crank's circle the lever turns fully, which is Whitworth's form.
    dimensions: {centres: 25, lever: 40, rod: 120, height: 0}
    expect:
      full_rotation: {main.theta: true, pivot.theta: true}
      measures: {ways.x: {min: 79.999, max: 160.001}} # rod ± lever
