name: Schatz linkage
description: >-
  The six hinges of a tumbling mixer, with one freedom where the count gives none. It is half of
  Bricard's ring of equal links, whose opposite corners stay √3 links apart as it turns inside
  out; two parallel shafts at that spacing stand in for the other half.
dimensions:
  side: 100
  spacing: sqrt(3) * side
  shaft: 40 # from each bearing to its fork's hinge
loop:
  - {joint: input, link: shaft1, d: shaft, a: 0, alpha: 90}
  - {link: fork1, a: side, alpha: 90}
  - {link: barrel, a: side, alpha: 90}
  - {link: fork2, a: side, alpha: 90}
  - {link: shaft2, a: 0, alpha: 90}
  - {joint: output, link: frame, d: -shaft, a: spacing, alpha: 0}
start: {input.theta: 60, j2.theta: -116, j3.theta: -113, j4.theta: 51, j5.theta: 146, output.theta: -16}
sweep: {drive: input.theta, speed: 360, trace: [fork1.origin, barrel.origin]} # the barrel's two ends
expect:
  mobility: {finite: 1, instantaneous: 1, gruebler: 0, redundant: 1}
  links: {shaft1: R, barrel: {dof: 1, group: none}, shaft2: R}
  full_rotation: {input.theta: true, output.theta: true}
  measures:
    j3.theta: {min: -120.001, max: 120.001} # as in the ring
