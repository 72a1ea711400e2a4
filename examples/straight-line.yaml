# Points and bars: a rough sketch, and the lengths that it must come to have.
#
#   linkwise sweep examples/straight-line.yaml -o line.svg
name: Peaucellier's straight line
description: Seven bars that turn an arc into an exact straight line.

dimensions: {arm: 100, side: 40, radius: 35}

# The sketch only picks which way the bars fold. Fixed points are exact.
points:
  O: [0, 0]
  Q: [radius, 0]
  A: [70, 0]
  B: [95, 30]
  C: [95, -30]
  pen: [120, 0]
fixed: [O, Q]

bars:
  crank: {between: [Q, A], length: radius}
  upper: {between: [O, B], length: arm}
  lower: {between: [O, C], length: arm}
  AB: {between: [A, B], length: side}
  AC: {between: [A, C], length: side}
  BP: {between: [B, pen], length: side}
  CP: {between: [C, pen], length: side}

sweep: {drive: crank.theta, from: -50, to: 50, trace: [pen]}

# The cell inverts A's circle into the line x = (arm² - side²) / (2 radius) = 120.
expect:
  mobility: 1
  measures: {pen.x: [119.999, 120.001]}
