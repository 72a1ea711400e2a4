name: Cartesian table
description: >-
  Nine contacts that let a table slide on its bed without turning. Each fence lies flat on a
  wall, and the guide block holds the two fences square, so the table has two slides; the block
  and fences can also rise together. The contacts are those of Ruiz's thesis, section 6.3.2.
dimensions:
  lower: 20 # the heights of the two rails
  upper: 40
  travel: 50
  droop: 0 # the slope of the first fence's rail, which the block needs to be level
links:
  bed: {wall: {axis: x}, top: {axis: z}}
  table: {wall: {axis: y}, base: {axis: z}}
  fence1: {post: {axis: z}, rail: {at: [0, 0, lower], axis: [0, cos(droop), -sin(droop)]}}
  fence2: {post: {axis: z}, rail: {at: [0, 0, upper], axis: x}}
  block: {post: {axis: z}, rail1: {at: [0, 0, lower], axis: y}, rail2: {at: [0, 0, upper], axis: x}}
joints:
  # Two lines of each fence lie on a wall.
  c1: {type: line-on-plane, between: [fence1.post, bed.wall]}
  c2: {type: line-on-plane, between: [fence1.rail, bed.wall]}
  c3: {type: line-on-plane, between: [fence2.post, table.wall]}
  c4: {type: line-on-plane, between: [fence2.rail, table.wall]}
  # The block holds each fence by its post here, and by its rail in c8 and c9.
  c5: {type: line-on-line, between: [block.post, fence1.post]}
  c6: {type: line-on-line, between: [block.post, fence2.post]}
  c7: {type: plane-on-plane, between: [table.base, bed.top], limits: {y: [-travel, travel], z: [-travel, travel]}}
  c8: {type: line-on-line, between: [block.rail1, fence1.rail]}
  c9: {type: line-on-line, between: [block.rail2, fence2.rail]}
sweep: {drive: c7.z, hold: [c7.y], trace: [table.base]}
expect:
  mobility: {finite: 3, instantaneous: 3, gruebler: -3, redundant: 6}
  links: {table: Tp, block: Tp}
  joints: {c7: Tp}
  variables: {c7.theta: locked}
variants:
  drooping-rail:
    description: A rail that is not square to its post cannot enter the block.
    dimensions: {droop: 3}
    expect: {status: unassemblable}
