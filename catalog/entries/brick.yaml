name: Brick held at three points
description: >-
  A brick with three of its points fixed, the first example of Kramer's "A geometric constraint
  engine". The points remove three, two and one freedoms in turn; the other three equations
  only ask that the distances between them agree.
dimensions:
  length: 40
  width: 30
  reach: length # from g1 to g2, which must suit the brick
links:
  world: {g1: [10, 10, 10], g2: [10, 10 + reach, 10], g3: [10, 10, 10 + width]}
  brick: {b1: [0, 0, 0], b2: [length, 0, 0], b3: [0, width, 0]}
joints:
  p1: {type: point-on-point, between: [brick.b1, world.g1]}
  p2: {type: point-on-point, between: [brick.b2, world.g2]}
  p3: {type: point-on-point, between: [brick.b3, world.g3]}
expect:
  status: rigid
  mobility: {finite: 0, instantaneous: 0, gruebler: -3, redundant: 3}
variants:
  two-points:
    description: The brick turns about the line through two points.
    joints: {p3: null}
    expect:
      mobility: {finite: 1, gruebler: 0, redundant: 1, idle: 1}
      links: {brick: R}
  one-point:
    description: The brick turns freely about one point.
    joints: {p2: null, p3: null}
    expect: {mobility: 3, links: {brick: S}}
  too-far:
    description: Two of the fixed points are further apart than the brick is long.
    dimensions: {reach: 42}
    expect: {status: unassemblable}
