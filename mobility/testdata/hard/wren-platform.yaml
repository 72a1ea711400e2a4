description: >
  A platform on four equal upright legs, whose feet lie on a circle. It can sway in two ways, or
  screw in one, but not both at once. With the spins of the legs, that makes 6.
links: [base, top, l0, l1, l2, l3]
joints:
  a0: {type: S, between: [base, l0], at: [60 * cos(15), 60 * sin(15), 0]}
  b0: {type: S, between: [l0, top], at: [60 * cos(15), 60 * sin(15), 100]}
  a1: {type: S, between: [base, l1], at: [60 * cos(30), 60 * sin(30), 0]}
  b1: {type: S, between: [l1, top], at: [60 * cos(30), 60 * sin(30), 100]}
  a2: {type: S, between: [base, l2], at: [60 * cos(75), 60 * sin(75), 0]}
  b2: {type: S, between: [l2, top], at: [60 * cos(75), 60 * sin(75), 100]}
  a3: {type: S, between: [base, l3], at: [60 * cos(165), 60 * sin(165), 0]}
  b3: {type: S, between: [l3, top], at: [60 * cos(165), 60 * sin(165), 100]}
expect: {mobility: {finite: 6, instantaneous: 7, idle: 4}}
