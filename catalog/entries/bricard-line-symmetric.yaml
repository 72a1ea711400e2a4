name: Bricard's line-symmetric six-bar
description: >-
  Six skew hinges whose second half repeats the first. The loop closes whenever one half makes a
  pure half turn, which puts two conditions on three angles and so leaves one freedom.
dimensions: {a1: 60, alpha1: 70, d1: 10, a2: 80, alpha2: 50, d2: 20, a3: 50, alpha3: 100, d3: -15, a6: a3}
loop: # d is the offset along each hinge
  - {d: d1, a: a1, alpha: alpha1}
  - {d: d2, a: a2, alpha: alpha2}
  - {d: d3, a: a3, alpha: alpha3}
  - {d: d1, a: a1, alpha: alpha1}
  - {d: d2, a: a2, alpha: alpha2}
  - {d: d3, a: a6, alpha: alpha3} # a6 is there to break the symmetry with
start: {j1.theta: 60, j2.theta: -103, j3.theta: -150, j4.theta: 60, j5.theta: -103, j6.theta: -150}
sweep: {drive: j1.theta, trace: [l3.origin]}
expect:
  mobility: {finite: 1, instantaneous: 1, gruebler: 0, redundant: 1}
  links: {l1: R, l3: {dof: 1, group: none}, l5: R}
