# A single loop as Denavit-Hartenberg rows, and a dimension that is an expression.
#
#   linkwise analyze examples/bennett.yaml --set beta=70
#   linkwise compare examples/bennett.yaml
name: Bennett linkage
description: Four skew hinges that move only when a / sin(alpha) = b / sin(beta).

# Because b is a formula, it keeps the linkage mobile whatever --set does to the rest.
dimensions: {a: 100, alpha: 45, beta: 30, b: a * sin(beta) / sin(alpha)}

# A row is a hinge and the link after it: a long, and twisted by alpha. Hinges are
# named j1 to j4 and links l1 to l4; the last link is the ground.
loop:
  - {a: a, alpha: alpha}
  - {a: b, alpha: beta}
  - {a: a, alpha: alpha}
  - {a: b, alpha: beta}

start: {j1.theta: 60} # away from the flat pose at 0
sweep: {drive: j1.theta}

expect:
  mobility: {finite: 1, gruebler: -2}
  full_rotation: true

variants:
  rounded:
    description: b typed to seven digits is well inside the tolerance.
    dimensions: {b: 70.71068}
    expect: {mobility: 1}
  off-ratio:
    description: It closes only when folded flat, and cannot move.
    dimensions: {b: 75}
    start: null # null deletes a key
    expect: {status: rigid}
