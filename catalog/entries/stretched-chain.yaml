name: Four-bar pulled straight
description: >-
  Three links that only just span their pivots. Each inner pin can start to move sideways, but
  any real step would shorten the span, so the chain is shaky and not mobile.
dimensions:
  left: 30
  middle: 40
  right: 30
  slack: 0 # how much longer the chain is than the span
links:
  frame: {O: [0, 0], Q: [left + middle + right - slack, 0]}
  left: {O: [0, 0], A: [left, 0]}
  middle: {A: [0, 0], centre: [middle / 2, 0], B: [middle, 0]}
  right: {B: [-right, 0], Q: [0, 0]}
joints:
  O: {type: R, between: [frame.O, left.O]}
  A: {type: R, between: [left.A, middle.A]}
  B: {type: R, between: [middle.B, right.B]}
  Q: {type: R, between: [frame.Q, right.Q]}
expect:
  status: shaky
  mobility: {finite: 0, instantaneous: 2, gruebler: -2, redundant: 4}
variants:
  slack:
    description: One millimetre of slack opens the single pose into a small closed motion.
    dimensions: {slack: 1}
    start: {O.theta: 0, right.B: [left + middle, 6]}
    sweep: {drive: O.theta, trace: [middle.centre]}
    expect: {status: mobile, mobility: 1, full_rotation: false}
  overstretched:
    description: One millimetre too short, it cannot be closed.
    dimensions: {slack: -1}
    expect: {status: unassemblable}
