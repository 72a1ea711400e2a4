name: Goldberg's five-bar
description: >-
  Five skew hinges with one freedom, although the count gives -1. It is two Bennett linkages
  that share a link, with that link taken out and two of its neighbours welded in line.
dimensions:
  k: 100 # the ratio of length to sine of twist, common to both Bennett linkages
  alpha: 70 # the twist of the shared link
  beta: 30 # of the first linkage's other links
  gamma: 45 # and of the second's
  a: k * sin(alpha)
  b: k * sin(beta)
  c: k * sin(gamma)
  base: b + c # the welded link
loop:
  - {a: a, alpha: alpha}
  - {a: b, alpha: beta}
  - {a: c, alpha: gamma}
  - {a: a, alpha: alpha}
  - {a: base, alpha: beta + gamma}
start: {j1.theta: 60, j2.theta: -151, j3.theta: -52, j4.theta: -29, j5.theta: 172}
sweep: {drive: j1.theta, trace: [l2.origin]} # a circle, as if the shared link were still there
expect:
  mobility: {finite: 1, instantaneous: 1, gruebler: -1, redundant: 2}
  links: {l1: R, l2: {dof: 1, group: none}, l4: R}
  full_rotation: {j1.theta: true, j5.theta: true} # as every hinge of a Bennett linkage does
