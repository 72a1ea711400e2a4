name: RCCC spatial four-bar
description: >-
  One hinge and three cylindrical joints on skew axes, with 7 - 6 = 1 freedom whatever its sizes.
  Its angles are those of the spherical four-bar with the same twists; the slides close the gap.
dimensions: {a1: 20, alpha1: 30, a2: 40, alpha2: 55, a3: 30, alpha3: 45, a4: 50, alpha4: 60}
loop: # a is the distance from one axis to the next, and alpha the twist between them
  - {link: crank, type: R, a: a1, alpha: alpha1}
  - {link: coupler, type: C, a: a2, alpha: alpha2}
  - {link: rocker, type: C, a: a3, alpha: alpha3}
  - {link: frame, type: C, a: a4, alpha: alpha4}
start: {j1.theta: 60, j2.theta: 87, j3.theta: 71, j4.theta: 101}
sweep: {drive: j1.theta, trace: [coupler.origin]}
expect:
  mobility: {finite: 1, instantaneous: 1, gruebler: 1, redundant: 0}
  links: {crank: R, rocker: {dof: 1, group: none}}
  full_rotation: {j1.theta: true, j4.theta: false}
  measures:
    j3.theta: {min: 45.55, max: 142.65} # by the spherical cosine rule, across alpha4 ± alpha1
variants:
  bennett:
    description: With Bennett's proportions the slides stand still, and the cylindrical joints act as hinges.
    dimensions: {a2: a1 * sin(alpha2) / sin(alpha1), a3: a1, alpha3: alpha1, a4: a2, alpha4: alpha2}
    start: {j2.theta: 159, j3.theta: -60, j4.theta: -159}
    expect:
      mobility: 1
      joints: {j2: R, j3: R, j4: R}
