name: Block in a corner
description: >-
  Four contacts that seat a block. They make eight equations for six freedoms, so two are
  redundant, and nothing moves (after Ruiz's thesis, section 6.2.2).
dimensions: {length: 40, width: 20, height: 30}
links:
  corner: # a plane is given by its normal
    floor: {axis: z}
    back: {axis: y}
    side: {axis: x}
    seam: {axis: x} # where the floor meets the back
  block:
    toe: [length, 0, 0]
    edge: {axis: x}
    upright: {at: [length, 0, 0], axis: z}
    top: [0, width, height]
joints:
  toe: {type: point-on-plane, between: [block.toe, corner.floor]} # the edge implies this one
  edge: {type: line-on-line, between: [block.edge, corner.seam]}
  upright: {type: line-on-plane, between: [block.upright, corner.back]}
  top: {type: point-on-plane, between: [block.top, corner.side]}
start: {block.top: [0, width, height]} # it would also fit upside down, outside the corner
expect:
  status: rigid
  mobility: {finite: 0, instantaneous: 0, gruebler: -2, redundant: 2}
variants:
  no-side-wall:
    description: Without the side wall the block slides along the seam.
    joints: {top: null, edge: {limits: {x: [-length, length]}}}
    sweep: {drive: edge.x, trace: [block.top]}
    expect: {mobility: 1, links: {block: P}}
