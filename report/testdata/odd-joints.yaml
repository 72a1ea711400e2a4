name: Joints that the acceptance cases lack
links:
  frame: {a: [0, 0, 0], b: {at: [60, 0, 0], axis: y}, c: [0, 60, 0], d: {at: [60, 60, 0], axis: x}}
  arm: {a: [0, 0, 0], tip: [20, 0, 30]}
  plate: {tip: [0, 0, 0], p: [30, 0, 0], q: [0, 30, 0], r: {at: [30, 30, 10], axis: x}}
joints:
  weld: {type: F, between: [frame.a, arm.a]}
  stay: {type: distance, between: [arm.tip, plate.tip], value: 25}
  rail: {type: point-line-distance, between: [plate.p, frame.b], value: 40}
  height: {type: point-plane-distance, between: [plate.q, frame.c], value: 35}
  tilt: {type: angle, between: [plate.r, frame.d], value: 20}
