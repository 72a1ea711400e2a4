name: Pin in a curved slot
description: >-
  A crank and a rod push a pin along a parabolic slot. Two hinges and a pin in a slot leave one
  freedom. The crank turns about the parabola's focus, so the pin's x is p less its distance from
  there, and runs between p - rod - crank and p - rod + crank.
dimensions: {crank: 22, rod: 60, p: 60, end: 92}
links:
  frame: {main: [0, 0], slot: {curve: {x: (p^2 - t^2) / (2 * p), y: t, from: 15, to: end}}}
  crank: {main: [0, 0], pin: [crank, 0]}
  rod: {big_end: [0, 0], pin: {at: [rod, 0], radius: 2.5}}
joints:
  main: {type: R, between: [frame.main, crank.main]}
  big_end: {type: R, between: [crank.pin, rod.big_end]}
  ride: {type: point-on-curve, between: [rod.pin, frame.slot]}
start: {main.theta: 0, rod.pin: [7, 55]}
sweep: {drive: main.theta, speed: 360, trace: [rod.pin]}
expect:
  mobility: {finite: 1, instantaneous: 1}
  full_rotation: true
  measures: {rod.pin.x: [-22.001, 22.001]}
variants:
  short-slot:
    description: The slot ends before the pin has gone its whole way, and stops the crank.
    dimensions: {end: 70}
    expect:
      mobility: 1
      full_rotation: false
      measures: {rod.pin.y: {max: 70.001}}
