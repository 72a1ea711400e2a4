# Joints as drawn: the shortest way to write a mechanism that you have sketched.
# It also shows units, a speed, and a bound on the motion.
#
#   linkwise sweep examples/engine.yaml --steps 12
#   linkwise compare examples/engine.yaml --vary rod=1:8:15
name: Engine
description: A slider-crank with a stroke of 3.5 inches, at 3,000 turns a minute.
units: {length: in}

dimensions: {stroke: 3.5, throw: stroke / 2, rod: 145 mm} # a value may have its own unit

links: [block, crank, conrod, piston]

# Every place is in one set of coordinates, with the piston at the top. Each
# joint's variable is zero in that pose.
joints:
  main: {type: R, between: [block, crank], at: [0, 0]}
  big_end: {type: R, between: [crank, conrod], at: [throw, 0]}
  pin: {type: R, between: [conrod, piston], at: [throw + rod, 0]}
  bore: {type: P, between: [block, piston], at: [throw + rod, 0], axis: x}

sweep: {drive: main.theta, speed: 3000 rpm}

expect:
  mobility: 1
  links: {piston: P}
  full_rotation: true
  measures: {bore.x: [-stroke - 0.001, 0.001]}
