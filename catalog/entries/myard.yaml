name: Myard's five-bar
description: >-
  Five hinges with one freedom, although the count gives -1. It is made of two Bennett linkages
  that are mirror images, each with a twist of 90°, and it stays symmetric about a plane as it moves.
dimensions:
  long: 100
  alpha: 30
  short: long * sin(alpha) # Bennett's condition
loop: # the plane of symmetry holds the axis of j1
  - {a: short, alpha: alpha}
  - {a: long, alpha: 90}
  - {a: 0, alpha: 180 - 2 * alpha} # its two axes meet
  - {a: long, alpha: 90}
  - {a: short, alpha: 180 - alpha}
start: {j1.theta: 60, j2.theta: -143, j3.theta: -120, j4.theta: 60, j5.theta: 143}
sweep: {drive: j1.theta, trace: [l3.origin]} # the motion repeats after two turns
expect:
  mobility: {finite: 1, instantaneous: 1, gruebler: -1, redundant: 2}
  links: {l1: R, l3: {dof: 1}, l4: R}
  full_rotation: true
