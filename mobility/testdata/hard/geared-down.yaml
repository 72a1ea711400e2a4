description: >
  A gear changes how fast a crank-rocker goes, and nothing else. Its rod neither turns about one
  axis nor slides, at any ratio. In the parallelogram the rod does not turn, but goes round a circle.
dimensions: {n: 300, x: 110, y: 80}
links: [frame, crank, rod, rocker, motor]
joints:
  motor: {type: R, between: [frame, motor], at: [-30, 0]}
  O: {type: R, between: [frame, crank], at: [0, 0]}
  A: {type: R, between: [crank, rod], at: [0, 40]}
  B: {type: R, between: [rod, rocker], at: [x, y]}
  Q: {type: R, between: [frame, rocker], at: [100, 0]}
couplings:
  box: {leader: motor.theta, follower: O.theta, ratio: 1 / n}
expect: &same
  mobility: 1
  links: {crank: R, rod: {dof: 1, group: none}, rocker: R}
  joints: {A: R, B: R}
  variables: {B.theta: dependent, Q.theta: dependent}
variants:
  slow: {dimensions: {n: 1e4}, expect: *same}
  slowest: {dimensions: {n: 1e6}, expect: *same}
  parallelogram: {dimensions: {n: 1e4, x: 100, y: 40}, expect: *same}
  slow-driver:
    dimensions: {n: 1e6}
    sweep: {drive: O.theta}
    expect: {variables: {O.theta: free, motor.theta: dependent}}
  behind-a-linkage:
    description: The motor also shakes a rocker of its own, so nothing turns uniformly.
    dimensions: {n: 1e4}
    links: [frame, crank, rod, rocker, motor, tie, flap]
    joints:
      C: {type: R, between: [motor, tie], at: [-30, 20]}
      D: {type: R, between: [tie, flap], at: [-120, 50]}
      E: {type: R, between: [frame, flap], at: [-110, 0]}
    expect: *same
