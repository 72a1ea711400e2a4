description: >
  An RSSR with each ball on the other crank's axis. Either crank turns while the
  other stands, with the rod's spin besides; one of the two branches is a double root.
links: [g, l1, l2, l3]
joints:
  j0: {type: R, between: [g, l1], at: [20, -10, -10], axis: [0, -1, 0]}
  j1: {type: S, between: [l1, l2], at: [20, -10, 0], axis: [0, 0, 1]}
  j2: {type: S, between: [l2, l3], at: [20, 0, -10], axis: [0, 0, 1]}
  j3: {type: R, between: [l3, g], at: [10, -10, 0], axis: [1, 0, 0]}
expect:
  mobility: {finite: 2, instantaneous: 3, idle: 1}
  links: {l1: R, l3: R}
