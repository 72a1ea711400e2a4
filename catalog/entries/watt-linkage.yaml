name: Watt's straight-line linkage
description: >-
  Two equal arms that point opposite ways, joined by a short coupler in a planar loop with one
  freedom. Their arcs bend away from each other, so the coupler's middle runs nearly straight.
dimensions: {arm: 100, coupler: 40}
links: # drawn in the middle of the stroke
  frame: {}
  upper: {}
  coupler: {P: [0, 0]}
  lower: {}
joints:
  O: {type: R, between: [frame, upper], at: [-arm, coupler / 2]}
  A: {type: R, between: [upper, coupler], at: [0, coupler / 2]}
  B: {type: R, between: [coupler, lower], at: [0, -coupler / 2]}
  Q: {type: R, between: [frame, lower], at: [arm, -coupler / 2]}
sweep: {drive: O.theta, from: -15, to: 15, trace: [coupler.P]}
expect:
  mobility: {finite: 1, gruebler: -2, redundant: 3}
  measures: # by intersecting circles: within 0.09 mm over 52 mm
    coupler.P.x: {min: -0.075, max: 0.084}
    coupler.P.y: {min: -25.61, max: 26.19}
variants:
  whole-curve:
    description: The straight stroke is one crossing of a figure of eight.
    sweep: {from: null, to: null}
    expect: {full_rotation: false}
