name: Ten-bar of nested four-bars
description: >-
  Three four-bars, each of which serves as the coupler of the one before, and each of which
  adds one freedom. The arrangement is that of Kramer's "A geometric constraint engine",
  section 5.1; the sizes are chosen here.
dimensions:
  u: 10 # the grid that the pins are drawn on
  crank1: 3 * u
  crank3: 3 * u
links:
  frame: {}
  crank1: {}
  rocker1: {}
  base2: {}
  crank2: {}
  rocker2: {}
  base3: {}
  crank3: {}
  rocker3: {}
  coupler: {P: [7 * u, 19 * u]}
joints:
  # The outer four-bar holds the middle one by its base and its rocker.
  O1: {type: R, between: [frame, crank1], at: [0, 0]}
  A1: {type: R, between: [crank1, base2], at: [0, crank1]}
  B1: {type: R, between: [rocker2, rocker1], at: [15 * u, 8 * u]}
  Q1: {type: R, between: [frame, rocker1], at: [16 * u, 0]}
  # The middle one holds the inner one in the same way.
  O2: {type: R, between: [base2, crank2], at: [3 * u, 6 * u]}
  A2: {type: R, between: [crank2, base3], at: [2 * u, 11 * u]}
  B2: {type: R, between: [rocker3, rocker2], at: [13 * u, 15 * u]}
  Q2: {type: R, between: [base2, rocker2], at: [12 * u, 6 * u]}
  O3: {type: R, between: [base3, crank3], at: [4 * u, 13 * u]}
  A3: {type: R, between: [crank3, coupler], at: [4 * u, 13 * u + crank3]}
  B3: {type: R, between: [coupler, rocker3], at: [10 * u, 18 * u]}
  Q3: {type: R, between: [base3, rocker3], at: [11 * u, 13 * u]}
sweep: {drive: O1.theta, hold: [O2.theta, O3.theta], trace: [coupler.P]}
expect:
  mobility: {finite: 3, instantaneous: 3, gruebler: -6, redundant: 9}
  links: {coupler: G}
  full_rotation: true # with the others held, the outer four-bar is a crank-rocker
variants:
  cranks-fixed:
    description: With all three cranks fixed it sets solid, from the inside outwards.
    joints: {O1: {type: F}, O2: {type: F}, O3: {type: F}}
    sweep: null
    expect: {status: rigid, mobility: {gruebler: -9, redundant: 9}}
