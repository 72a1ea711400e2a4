description: >
  A scissor jack. However fine its thread, the saddle rises straight, the nut goes round an arc
  without turning, and the upper arms move as a coupler does.
dimensions: {pitch: 3, w: 160 * cos(20), h: 160 * sin(20)}
links: [base, low_left, low_right, up_left, up_right, saddle, nut, collar, screw]
joints:
  foot_left: {type: R, between: [base, low_left], at: [-15, 0]}
  foot_right: {type: R, between: [base, low_right], at: [15, 0]}
  knee_left: {type: R, between: [low_left, up_left, nut], at: [-15 - w, h]}
  knee_right: {type: R, between: [low_right, up_right, collar], at: [15 + w, h]}
  top_left: {type: R, between: [saddle, up_left], at: [-15, 2 * h]}
  top_right: {type: R, between: [saddle, up_right], at: [15, 2 * h]}
  thread: {type: H, between: [nut, screw], at: [-15 - w, h], axis: x, pitch: pitch}
  thrust: {type: R, between: [collar, screw], at: [15 + w, h], axis: x}
couplings:
  low: {leader: foot_left, follower: foot_right, ratio: -1}
  top: {leader: top_left, follower: top_right, ratio: -1}
expect: &same
  mobility: 1
  links: {saddle: P, low_left: R, nut: {dof: 1, group: none}, up_left: {dof: 1, group: none}}
variants:
  fine: {dimensions: {pitch: 0.25}, expect: *same}
