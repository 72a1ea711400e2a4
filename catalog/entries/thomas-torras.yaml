name: Thomas and Torras assembly
description: >-
  Two blocks on parallel rails, tied to each other and pinned to their housing. The tie stops
  the blocks from turning and the pin stops them from sliding, which leaves only the pin's own
  slide and turn. The contacts are those of Ruiz's thesis, section 6.3.1; the sizes are chosen here.
dimensions:
  gauge: 60 # between the rails
  station: 25 # from the tie to the pin, along the rails
  miss: 0 # how far the housing's hole is from midway between the rails
links:
  housing:
    left: {at: [0, gauge / 2, 0], axis: x}
    right: {at: [0, -gauge / 2, 0], axis: x}
    hole: [station, miss, -20]
  left:
    rail: {at: [0, gauge / 2, 0], axis: x}
    tie: {axis: y}
    hole: [station, 0, 5]
  right:
    rail: {at: [0, -gauge / 2, 0], axis: x}
    tie: {axis: y}
    hole: [station, 0, -5]
  pin: {shank: [0, 0, 0], handle: [10, 0, 40]}
joints:
  rail1: {type: line-on-line, between: [left.rail, housing.left], limits: {x: [-station, station]}}
  rail2: {type: line-on-line, between: [right.rail, housing.right]}
  tie: {type: line-on-line, between: [left.tie, right.tie]}
  hole1: {type: line-on-line, between: [pin.shank, left.hole]}
  hole2: {type: line-on-line, between: [pin.shank, right.hole]}
  seat: {type: line-on-line, between: [housing.hole, pin.shank]}
sweep: {drive: seat.theta, hold: [seat.x], trace: [pin.handle]}
expect:
  mobility: {finite: 2, instantaneous: 2, gruebler: -6, redundant: 8}
  links: {left: F, right: F, pin: C}
variants:
  unpinned:
    description: Without the pin the two blocks slide as one.
    links: {pin: null}
    joints: {hole1: null, hole2: null, seat: null}
    sweep: {drive: rail1.x, hold: null, trace: [left.hole]}
    expect: {mobility: 1, links: {left: P, right: P}, joints: {tie: F}}
  hole-off-centre:
    description: The blocks cannot shift sideways to meet a hole that is 2 mm off centre.
    dimensions: {miss: 2}
    expect: {status: unassemblable}
