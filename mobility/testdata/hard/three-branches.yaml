description: >
  Three branches meet here. On two of them the last three links stand still. On the
  third the first link does, and the hinges j2 and j6 turn by opposite angles.
links: [g, l1, l2, l3, l4, l5, l6]
joints:
  j0: {type: R, between: [g, l1], at: [10, 0, 0], axis: [1, 0, 0]}
  j1: {type: P, between: [l1, l2], at: [0, 0, 0], axis: [0, 1, 0]}
  j2: {type: R, between: [l2, l3], at: [10, 10, 10], axis: [0, 1, 0]}
  j3: {type: R, between: [l3, l4], at: [0, 0, 0], axis: [1, 0, 0]}
  j4: {type: R, between: [l4, l5], at: [0, 0, 10], axis: [1, 0, 0]}
  j5: {type: P, between: [l5, l6], at: [10, 10, 0], axis: [1, 0, 0]}
  j6: {type: R, between: [l6, g], at: [0, 10, 0], axis: [0, 1, 0]}
expect:
  mobility: {finite: 1, instantaneous: 2}
  links: {l1: R, l6: R}
