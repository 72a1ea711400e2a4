name: Rigid relative of Bennett's linkage
description: >-
  Four hinges that can be assembled but cannot move. Opposite links are alike, as in Bennett's
  linkage, but in one pair the axes meet, which breaks his ratio (Ruiz's thesis, section 7.3.2).
dimensions:
  a: 100
  alpha: 60
  b: 0 # the axes of links 2 and 4 meet
  beta: 40
loop:
  - {a: a, alpha: alpha}
  - {a: b, alpha: beta}
  - {a: a, alpha: alpha}
  - {a: b, alpha: beta}
# Out along one line and back: any loop with like opposite links closes this way.
start: {j1.theta: 180, j2.theta: 0, j3.theta: 180, j4.theta: 0}
expect:
  status: rigid
  mobility: {finite: 0, instantaneous: 0, gruebler: -2, redundant: 2}
variants:
  bennett:
    description: Parting the axes by the right length turns the structure into Bennett's linkage.
    dimensions: {b: a * sin(beta) / sin(alpha)}
    sweep: {drive: j1.theta, trace: [l2.origin]}
    expect: {status: mobile, mobility: 1, full_rotation: true}
