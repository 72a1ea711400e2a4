name: Peaucellier's inversor
description: >-
  Seven bars with one freedom that draw an exactly straight line. The rhombus keeps
  OA · OP = long² - side², so P is the inverse of A, and the inverse of a circle through O is a line.
dimensions:
  long: 100
  side: 60
  radius: 25 # of the crank
  pivot: radius # equal, so that the crank's circle passes through O
  reach: (long^2 - side^2) / (pivot + radius) # where P starts
points: # a sketch, which only has to show which way the bars fold
  O: [0, 0]
  Q: [pivot, 0]
  A: [pivot + radius, 0]
  B: [(pivot + radius + reach) / 2, 0.75 * side]
  C: [(pivot + radius + reach) / 2, -0.75 * side]
  P: [reach, 0]
fixed: [O, Q]
bars:
  crank: {between: [Q, A], length: radius}
  OB: {between: [O, B], length: long}
  OC: {between: [O, C], length: long}
  AB: {between: [A, B], length: side}
  AC: {between: [A, C], length: side}
  BP: {between: [B, P], length: side}
  CP: {between: [C, P], length: side}
start: {crank.theta: 0}
sweep: {drive: crank.theta, from: -60, to: 60, trace: [P]} # the rhombus folds flat at ±73.7°
expect:
  mobility: {finite: 1, instantaneous: 1, gruebler: 1, redundant: 0}
  measures:
    P.x: {min: 127.999, max: 128.001} # (long^2 - side^2) / (2 radius)
    P.y: {min: -73.91, max: 73.91} # that times tan(30)
variants:
  arc:
    description: When the crank's circle misses O, the line becomes an arc of a large circle.
    dimensions: {pivot: 30}
    expect:
      mobility: 1
      measures: {P.x: {min: 116.36, max: 119.57}} # 6400 A.x / OA^2, at 0° and 60°
