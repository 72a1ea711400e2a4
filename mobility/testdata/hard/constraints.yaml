description: A free block under metric constraints, each of which takes what its equation count says.
links:
  frame: {p: [0, 0, 0], q: [50, 0, 0], floor: {axis: z}, rail: {at: [0, 30, 0], axis: x}}
  block: {p: [0, 0, 0], q: [20, 10, 0], up: {axis: z}, side: {axis: x}}
joints:
  one: {type: distance, between: [frame.p, block.p], value: 40}
expect: {mobility: 5}
variants:
  level:
    joints:
      one: {type: point-plane-distance, between: [block.p, frame.floor], value: 12}
      two: {type: parallel, between: [frame.floor, block.up]}
    expect: {mobility: 3, links: {block: G}}
  orbit:
    joints:
      one: {type: point-line-distance, between: [block.p, frame.rail], value: 12}
      two: {type: angle, between: [frame.floor, block.up], value: 25}
      three: {type: perpendicular, between: [frame.rail, block.side]}
    expect: {mobility: {finite: 3, redundant: 0}}
  unturned:
    joints:
      one: {type: parallel, between: [frame.rail, block.side], value: null}
      two: {type: parallel, between: [frame.floor, block.up]}
    expect: {mobility: {finite: 3, redundant: 1}, links: {block: T}}
