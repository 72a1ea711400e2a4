name: Bennett linkage
description: >-
  Four skew hinges that move although the count gives -2. Opposite links must be alike, and
  the lengths must be in the ratio of the sines of the twists (Ruiz's thesis, section 7.3).
dimensions:
  a: 100
  alpha: 45
  beta: 30
  b: a * sin(beta) / sin(alpha) # Bennett's condition
loop: # a is the distance from one hinge to the next, and alpha the twist between them
  - {a: a, alpha: alpha}
  - {a: b, alpha: beta}
  - {a: a, alpha: alpha}
  - {a: b, alpha: beta} # the last link is the ground
start: {j1.theta: 60}
sweep: {drive: j1.theta, trace: [l2.origin]}
measures:
  diagonal: {distance: [l1.origin, l3.origin]}
expect:
  status: mobile
  mobility: {finite: 1, instantaneous: 1, gruebler: -2, redundant: 3}
  links: {l1: R, l2: {dof: 1, group: none}, l3: R}
  full_rotation: true
  measures:
    diagonal: {min: 29.28, max: 170.72} # a - b and a + b
variants:
  rounded:
    description: The length b is typed to seven digits, which is well inside the tolerance.
    dimensions: {b: 70.71068}
    expect: {status: mobile, mobility: 1}
  off-ratio:
    description: With b off the ratio the loop closes only when folded flat, and cannot move.
    dimensions: {b: 75}
    start: null
    expect:
      status: rigid
      mobility: {finite: 0, instantaneous: 0, redundant: 2}
