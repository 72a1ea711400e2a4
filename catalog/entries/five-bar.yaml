name: Five-bar
description: >-
  Two cranks whose rods meet at a pen, as in a small parallel plotter. Five planar links and five
  hinges give 3·4 - 2·5 = 2 freedoms, one for each motor.
dimensions: {base: 120, crank: 40, rod: 110}
links:
  frame: {left: [-base / 2, 0], right: [base / 2, 0]}
  crank1: {hub: [0, 0], pin: [crank, 0]}
  rod1: {pin: [0, 0], pen: [rod, 0]}
  crank2: {hub: [0, 0], pin: [crank, 0]}
  rod2: {pin: [0, 0], pen: [rod, 0]}
joints:
  left: {type: R, between: [frame.left, crank1.hub]}
  elbow1: {type: R, between: [crank1.pin, rod1.pin]}
  pen: {type: R, between: [rod1.pen, rod2.pen]}
  elbow2: {type: R, between: [crank2.pin, rod2.pin]}
  right: {type: R, between: [frame.right, crank2.hub]}
start: {left.theta: 90, right.theta: 90, rod1.pen: [0, crank + rod]}
actuators: [left.theta, right.theta]
sweep: {drive: left.theta, hold: [right.theta], trace: [rod1.pen]}
measures:
  spread: {angle: [rod1.pin, rod1.pen, rod2.pin]} # the motors lose the pen at 0° and 180°
expect:
  mobility: {finite: 2, instantaneous: 2, gruebler: -1, redundant: 3}
  links: {crank1: R, rod1: {dof: 2, group: none}}
  full_rotation: true
variants:
  geared:
    description: Gears that turn the cranks as mirror images leave one freedom, and the pen draws an exact line.
    couplings:
      mesh: {leader: left.theta, follower: right.theta, ratio: -1, offset: 180}
    actuators: [left.theta]
    sweep: {hold: null}
    expect:
      mobility: 1
      full_rotation: true
      measures:
        rod1.pen.x: {min: -0.001, max: 0.001}
        spread: {min: 20.95, max: 130.77} # 2 asin((base / 2 ± crank) / rod)
