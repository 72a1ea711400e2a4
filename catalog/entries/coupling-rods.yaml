name: Three cranks on one coupling rod
description: >-
  The drive of a locomotive's wheels, for which even the planar count gives no freedom. It moves
  because the cranks are equal and parallel, so the third only repeats what the first two impose.
dimensions:
  spacing: 100
  rise: 20 # of the third axle, which carries the rod past the others' change points
  crank: 30
  phase: 60 # at which the cranks are drawn
  third: crank # the length and the phase of the third crank
  third_phase: phase
links: [frame, crank1, crank2, crank3, rod]
joints: # as drawn: each joint gives its place, and the links take their shape from that
  O1: {type: R, between: [frame, crank1], at: [0, 0]}
  O2: {type: R, between: [frame, crank2], at: [spacing, 0]}
  O3: {type: R, between: [frame, crank3], at: [2 * spacing, rise]}
  A1: {type: R, between: [crank1, rod], at: [crank * cos(phase), crank * sin(phase)]}
  A2: {type: R, between: [crank2, rod], at: [spacing + crank * cos(phase), crank * sin(phase)]}
  A3: {type: R, between: [crank3, rod], at: [2 * spacing + third * cos(third_phase), rise + third * sin(third_phase)]}
sweep: {drive: O1.theta, trace: [rod.A2]}
expect:
  mobility: {finite: 1, instantaneous: 1, gruebler: -6, redundant: 7}
  full_rotation: {O1.theta: true, O3.theta: true}
variants:
  one-crank-longer:
    description: The pins start off the same way but on circles of different sizes, so it only shakes.
    dimensions: {third: 35}
    expect: {status: shaky, mobility: {finite: 0, instantaneous: 1}}
  one-crank-skewed:
    description: The third pin must start off another way, so nothing moves at all.
    dimensions: {third_phase: 40}
    expect: {status: rigid, mobility: {redundant: 6}}
