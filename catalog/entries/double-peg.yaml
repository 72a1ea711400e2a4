name: Two pegs in two holes
description: >-
  A plug with two parallel pegs. Each peg alone could slide and turn; two cylindrical groups
  with parallel axes share only the slide (Ruiz's thesis, table 4.2).
dimensions:
  holes: 19 # between centres
  pegs: 19 # it assembles only if this is the same
  depth: 15
links:
  socket: {left: [0, 0, 0], right: [holes, 0, 0]}
  plug: {left: [0, 0, 0], right: [pegs, 0, 0]}
joints:
  left: {type: line-on-line, between: [plug.left, socket.left], limits: {x: [-depth, depth]}}
  right: {type: line-on-line, between: [plug.right, socket.right]}
sweep: {drive: left.x, trace: [plug.right]}
expect:
  mobility: {finite: 1, instantaneous: 1, gruebler: -2, redundant: 3}
  links: {plug: P}
  joints: {left: P, right: P}
  variables: {left.theta: locked, right.theta: locked}
variants:
  wrong-spacing:
    description: The groups still share a slide, but the pegs miss the holes.
    dimensions: {pegs: 20}
    expect: {status: unassemblable}
  one-peg:
    description: With a single peg the plug also turns.
    joints: {right: null}
    expect: {mobility: 2, links: {plug: C}}
