name: Rolling wheel
description: >-
  A wheel that rolls on a straight road has one freedom. Each turn takes it one circumference
  along, and a point of its rim draws a cycloid, with a cusp wherever it meets the road.
dimensions: {radius: 50, arm: radius} # the arm reaches from the hub to the traced point
links:
  road: {surface: {curve: line}}
  wheel: {tyre: {at: [0, radius], radius: radius}, point: [0, radius - arm]}
joints:
  roll: {type: rolling, between: [road.surface, wheel.tyre]}
sweep: {drive: wheel.angle, from: 0, to: -360, speed: 360, trace: [wheel.point]}
expect:
  mobility: {finite: 1, instantaneous: 1}
  measures:
    wheel.point.x: [-0.001, 314.16] # 2 pi radius
    wheel.point.y: [-0.001, 100.001]
variants:
  curtate:
    description: A point within the rim draws a curtate cycloid, which has no cusps.
    dimensions: {arm: 30}
    expect:
      measures: {wheel.point.y: [19.999, 80.001]}
  in-a-ring:
    description: Inside a ring of four times its radius, the rim's point draws an astroid.
    links: {road: {surface: {at: [0, 4 * radius], curve: null, radius: 4 * radius}}}
    sweep: {to: -1080} # the wheel turns three times on its way round
    expect:
      mobility: 1
      measures: {wheel.point.x: [-200.001, 200.001], wheel.point.y: [-0.001, 400.001]}
