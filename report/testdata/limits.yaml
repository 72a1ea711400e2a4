name: Rack with stops
links: [frame, pinion, rack]
joints:
  shaft: {type: R, between: [frame, pinion], at: [0, 20]}
  guide: {type: P, between: [frame, rack], at: [0, 0], axis: x, limits: {x: [-15, 40]}}
couplings:
  mesh: {leader: shaft.theta, follower: guide.x, ratio: 20 * pi / 180}
measures:
  reach: {distance: [rack.guide, frame.shaft]}
sweep: {drive: shaft.theta}
