description: >
  A spherical loop of hinges about x, y, x and y, drawn where both pairs are in
  line. It folds about one pair or about the other, never both.
links: [a, b, c, d]
joints:
  x1: {type: R, between: [a, b], at: [20, 0, 0], axis: x}
  y1: {type: R, between: [b, c], at: [0, 20, 0], axis: y}
  x2: {type: R, between: [c, d], at: [-20, 0, 0], axis: x}
  y2: {type: R, between: [d, a], at: [0, -20, 0], axis: y}
expect:
  mobility: {finite: 1, instantaneous: 2}
  links: {b: R, d: R, c: {dof: 1}}
