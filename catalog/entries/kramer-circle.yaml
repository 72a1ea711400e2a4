name: Circle of unknown radius
description: >-
  The second example of Kramer's "A geometric constraint engine", with other numbers. A segment
  turns about a fixed point, and a circle about its far end must touch a fixed line and a fixed
  circle. The turn and the radius are two unknowns, and each tangency takes one. The centre lies
  where the segment's arc meets a parabola, at a radius of 33.567 here and of 97.823 in the other mode.
dimensions: {length: 45, post: 15, height: 60}
links:
  frame: {line: {curve: line}, circle: {at: [0, 55], radius: post}, pivot: [80, height]}
  segment: {pivot: [80, height], circle: {at: [80 - length, height], radius: {free: 30}}}
joints:
  pivot: {type: R, between: [frame.pivot, segment.pivot]}
  on_line: {type: tangent, between: [frame.line, segment.circle]}
  on_circle: {type: tangent, between: [frame.circle, segment.circle], side: outside}
start: {segment.circle: [44, 34]}
expect:
  status: rigid
  variables: {segment.circle.radius: locked}
variants:
  line-only:
    description: With only the line to touch, the segment turns, and the radius is the height of its end.
    joints: {on_circle: null}
    sweep: {drive: pivot.theta, trace: [segment.circle]}
    expect:
      mobility: 1
      full_rotation: true
      measures: {segment.circle.radius: [14.999, 105.001]} # height ± length
  too-short:
    description: The segment's end cannot reach the parabola, so no circle touches both.
    dimensions: {length: 25, height: 140}
    expect: {status: unassemblable}
