description: >
  The crank pin lies on the far pivot. Turning the crank is a motion with one
  freedom; leaving it lets each folded pair of bars swing, which is two.
links: [frame, crank, a1, b1, a2, b2]
joints:
  O: {type: R, between: [frame, crank], at: [0, 0]}
  A1: {type: R, between: [crank, a1], at: [40, 0]}
  B1: {type: R, between: [a1, b1], at: [110, 0]}
  Q1: {type: R, between: [frame, b1], at: [40, 0]}
  A2: {type: R, between: [crank, a2], at: [40, 0]}
  B2: {type: R, between: [a2, b2], at: [130, 0]}
  Q2: {type: R, between: [frame, b2], at: [40, 0]}
expect:
  status: mobile
  mobility: {finite: 2, instantaneous: 3}
