description: >
  Watt's tracer follows a straight line to fifth order, and no further. Pinned in
  a straight slot the linkage is a structure, though no test of second order shows it.
links: [frame, left, coupler, right, block]
joints:
  O: {type: R, between: [frame, left], at: [-100, 30]}
  A: {type: R, between: [left, coupler], at: [0, 30]}
  B: {type: R, between: [coupler, right], at: [0, -30]}
  Q: {type: R, between: [frame, right], at: [100, -30]}
  pin: {type: R, between: [coupler, block], at: [0, 0]}
  slot: {type: P, between: [frame, block], at: [0, 0], axis: y}
expect:
  status: shaky
  mobility: {finite: 0, instantaneous: 1}
