name: Bricard's orthogonal six-bar
description: >-
  Six hinges, each square to the next, with one freedom where the count gives none. Alternate
  axes meet in two points, and by Pythagoras that needs a1² + a3² + a5² = a2² + a4² + a6².
dimensions:
  a1: 60
  a2: 50
  a3: 70
  a4: 80
  a5: 40
  a6: sqrt(a1^2 + a3^2 + a5^2 - a2^2 - a4^2) # Bricard's condition
loop:
  - {a: a1, alpha: 90}
  - {a: a2, alpha: -90}
  - {a: a3, alpha: 90}
  - {a: a4, alpha: -90}
  - {a: a5, alpha: 90}
  - {a: a6, alpha: -90}
start: {j1.theta: 30, j2.theta: 111, j3.theta: 39, j4.theta: 131, j5.theta: 38, j6.theta: 108}
sweep: {drive: j1.theta, trace: [l3.origin]}
expect:
  mobility: {finite: 1, instantaneous: 1, gruebler: 0, redundant: 1}
  links: {l1: R, l3: {dof: 1, group: none}}
variants:
  kaleidocycle:
    description: With equal links it is the ring that turns inside out without end, also called the invertible cube.
    dimensions: {a2: a1, a3: a1, a4: a1, a5: a1}
    start: {j1.theta: 60, j2.theta: 109, j3.theta: 60, j4.theta: 109, j5.theta: 60, j6.theta: 109}
    expect:
      mobility: 1
      full_rotation: false
      measures: {j1.theta: {min: -120.001, max: 120.001}} # where the ring is a flat triangle
  off-condition:
    description: With a6 too long it still closes as a flat triangle, but cannot leave it.
    dimensions: {a6: 45}
    start: {j1.theta: 0, j2.theta: 116, j3.theta: 0, j4.theta: 128, j5.theta: 0, j6.theta: 116}
    expect: {status: rigid}
