description: >
  A crank-rocker whose coupler carries two bars pulled straight. They are shaky at
  every pose, so the rank is never right.
links: [frame, crank, coupler, rocker, left, right]
joints:
  O: {type: R, between: [frame, crank], at: [0, 0]}
  A: {type: R, between: [crank, coupler], at: [30, 0]}
  B: {type: R, between: [coupler, rocker], at: [110, 70]}
  Q: {type: R, between: [frame, rocker], at: [100, 0]}
  L: {type: R, between: [coupler, left], at: [40, 50]}
  M: {type: R, between: [left, right], at: [60, 60]}
  N: {type: R, between: [right, coupler], at: [100, 80]}
expect:
  status: mobile
  mobility: {finite: 1, instantaneous: 2}
  variables: {L.theta: locked, M.theta: locked, N.theta: locked, Q.theta: dependent}
  links: {rocker: R, left: {dof: 1}}
  full_rotation: {O.theta: true}
