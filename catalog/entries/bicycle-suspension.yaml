name: Bicycle rear suspension
description: >-
  A planar four-bar with one freedom, whose coupler, the seatstay, carries the axle (a Horst
  link). The rocker works the shock. The axle turns about an instant centre that moves, and
  where that lies against the chain's line says how pedalling lifts or squats the frame.
dimensions: # x is forward and y up, from the bottom bracket
  stroke: 130 # at the axle
  wheel: 370 # radius
  chainring: 32 * 12.7 / (2 * pi) # radii, from the teeth and the chain's pitch
  cog: 24 * 12.7 / (2 * pi)
  front_axle: 780 # its x
  mass_centre: 750 # its y, with the rider
links:
  frame: {eye: [40, 90]}
  chainstay: {}
  seatstay: {axle: [-435, 30]}
  rocker: {eye: [30, 290]}
joints:
  main: {type: R, between: [frame, chainstay], at: [-15, 45]}
  rear: {type: R, between: [chainstay, seatstay], at: [-385, 10]}
  top: {type: R, between: [seatstay, rocker], at: [-190, 275]}
  pivot: {type: R, between: [frame, rocker], at: [-30, 260]}
measures:
  axle: {position: seatstay.axle}
  pole: {instant_centre: [frame, seatstay]}
  travel: {formula: axle.y - initial(axle.y)}
  rearward: {formula: initial(axle.x) - axle.x} # against travel, the axle's path
  shock: {distance: [frame.eye, rocker.eye]}
  leverage: {formula: "-rate(travel, shock)"}
  span: {formula: sqrt(axle.x^2 + axle.y^2)}
  chain_growth: {formula: span - initial(span)}
  chain_slope: {formula: asin((chainring - cog) / span) - asin(axle.y / span)} # of its upper run
  # That run crosses the line from the axle to the pole at this part of the way.
  crossing: {formula: cog / ((pole.y - axle.y) * cos(chain_slope) - (pole.x - axle.x) * sin(chain_slope))}
  # A line from the tyre's patch through there passes over the front axle at this part of the
  # height of the centre of mass.
  anti_squat:
    formula: 100 * (wheel / crossing + pole.y - axle.y) / (pole.x - axle.x) * (front_axle - axle.x) / (mass_centre - axle.y + wheel)
    unit: "%"
sweep:
  drive: travel
  from: 0
  to: stroke
  steps: 130
  trace: [axle]
  columns: [shock, leverage, rearward, chain_growth, anti_squat]
expect:
  mobility: {finite: 1, instantaneous: 1, gruebler: -2, redundant: 3}
  measures: # by intersecting circles and lines
    shock: [156.96, 200.25]
    rearward: [-12.17, 1.15]
    chain_growth: [-0.01, 16.07]
    pole.x: [274.95, 1119.06]
    pole.y: [-26.08, 152.28]
    anti_squat: [31.2, 102.64]
    leverage: [2.95, 3.1]
variants:
  single-pivot:
    description: With the axle on the chainstay it runs on a circle about the main pivot, and the linkage only works the shock.
    links: {chainstay: {axle: [-435, 30]}, seatstay: {axle: null}}
    measures: {axle: {position: chainstay.axle}, pole: {instant_centre: [frame, chainstay]}}
    expect:
      mobility: 1
      measures:
        shock: [159.82, 200.25]
        rearward: [-15.78, 0.27]
        chain_growth: [-0.01, 12.69]
        pole.x: [-15.01, -14.99]
        pole.y: [44.99, 45.01]
        anti_squat: [15.33, 61.33]
        leverage: [3.07, 3.4]
