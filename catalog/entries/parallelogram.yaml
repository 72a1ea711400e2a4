name: Parallelogram linkage
description: >-
  A planar four-bar whose coupler stays level as it goes round. It meets Grashof's rule with
  equality, so twice a turn all its links line up and it can change to the crossed form.
dimensions: {base: 100, crank: 40, coupler: base, follower: crank}
links:
  frame: {O: [0, 0], Q: [base, 0], level: {axis: x}}
  crank: {O: [0, 0], A: [crank, 0]}
  coupler: {A: [0, 0], B: [coupler, 0], middle: {at: [coupler / 2, 0], axis: x}}
  follower: {Q: [0, 0], B: [follower, 0]}
joints:
  O: {type: R, between: [frame.O, crank.O]}
  A: {type: R, between: [crank.A, coupler.A]}
  B: {type: R, between: [coupler.B, follower.B]}
  Q: {type: R, between: [frame.Q, follower.Q]}
start: {O.theta: 60, follower.B: [base + follower * cos(60), follower * sin(60)]}
sweep: {drive: O.theta, trace: [coupler.middle]} # it goes straight on at the change points
measures:
  tilt: {angle: [frame.level, coupler.middle]}
expect:
  mobility: {finite: 1, instantaneous: 1, gruebler: -2, redundant: 3}
  links: {coupler: {dof: 1, group: none}} # a slide round a circle is no group
  full_rotation: {O.theta: true, Q.theta: true}
  measures: {tilt: {max: 0.001}}
variants:
  crossed:
    description: The antiparallelogram, whose cranks turn in opposite senses.
    start: {follower.B: [base, -follower]}
    expect:
      mobility: 1
      full_rotation: {O.theta: true, Q.theta: true}
      measures: {tilt: {max: 47.16}} # 2 asin(crank / base)
  flat:
    description: At a change point the two motions cross, so there are two ways to start and one freedom on each.
    start: {O.theta: 0, follower.B: [base + follower, 0]}
    expect:
      status: mobile
      mobility: {finite: 1, instantaneous: 2}
