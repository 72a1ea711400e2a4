name: One hinge
links: [frame, door]
joints:
  pin: {type: R, between: [frame, door], at: [0, 0]}
