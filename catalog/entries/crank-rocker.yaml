name: Crank-rocker
description: >-
  The four-bar that turns rotation into rocking. Parallel axes keep it planar, with
  3·3 - 2·4 = 1 freedom. The crank turns fully by Grashof's rule, since it is the shortest link
  and it and the longest add up to less than the other two.
dimensions: {base: 100, crank: 30, coupler: 90, rocker: 70}
links: # each in its own coordinates
  frame: {O: [0, 0], Q: [base, 0]}
  crank: {O: [0, 0], A: [crank, 0]}
  coupler: {A: [0, 0], B: [coupler, 0], P: [coupler / 2, coupler / 3]}
  rocker: {Q: [0, 0], B: [rocker, 0]}
joints:
  O: {type: R, between: [frame.O, crank.O]}
  A: {type: R, between: [crank.A, coupler.A]}
  B: {type: R, between: [coupler.B, rocker.B]}
  Q: {type: R, between: [frame.Q, rocker.Q]}
start: {O.theta: 0, rocker.B: [base, rocker]} # a rough place for B picks the upper assembly
sweep: {drive: O.theta, trace: [coupler.P]}
measures:
  mu: {angle: [coupler.A, coupler.B, rocker.Q]} # the transmission angle
expect:
  mobility: {finite: 1, instantaneous: 1, gruebler: -2, redundant: 3}
  links: {crank: R, coupler: {dof: 1, group: none}, rocker: R}
  full_rotation: {O.theta: true, Q.theta: false}
  measures: # by the cosine rule
    mu: {min: 49.99, max: 108.04} # with the crank along the base
    Q.theta: {min: 92.04, max: 143.82} # with the crank along the coupler
variants:
  elbow-down:
    description: The same links in their other assembly, the mirror image of the first.
    start: {rocker.B: [base, -rocker]}
    expect:
      full_rotation: true
      measures: {Q.theta: {min: -143.82, max: -92.04}}
  long-crank:
    description: The crank still turns, but the transmission angle falls to where friction would jam it.
    dimensions: {crank: 58}
    expect:
      full_rotation: true
      measures: {mu: {min: 26.9, max: 161.72}}
  too-short:
    description: The coupler and the rocker cannot reach the crank.
    dimensions: {coupler: 20, rocker: 20}
    expect: {status: unassemblable}
