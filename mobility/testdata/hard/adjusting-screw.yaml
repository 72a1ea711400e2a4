description: >
  A fine screw pushes the crank of a four-bar with its ball tip, or through a rod on two balls. The
  coupler fills no group.
dimensions: {pitch: 0.25}
links: [frame, crank, rod, rocker, screw]
joints:
  thread: {type: H, between: [frame, screw], at: [-40, 25], axis: x, pitch: pitch}
  tip: {type: point-on-plane, between: [screw, crank], at: [0, 25], axis: x}
  O: {type: R, between: [frame, crank], at: [0, 0]}
  A: {type: R, between: [crank, rod], at: [0, 40]}
  B: {type: R, between: [rod, rocker], at: [110, 80]}
  Q: {type: R, between: [frame, rocker], at: [100, 0]}
expect: &same
  links: {screw: H, crank: R, rod: {dof: 1, group: none}, rocker: R}
variants:
  push-rod:
    links: [frame, crank, rod, rocker, screw, push]
    joints:
      tip: {type: S, between: [screw, push], at: [-30, 25]}
      cup: {type: S, between: [push, crank], at: [0, 25]}
    expect: *same
