description: Four worm stages turn the last shaft at a sixteen-millionth of the first's speed, but they turn it.
links: [frame, a, b, c, d, e]
joints:
  a: {type: R, between: [frame, a], at: [0, 0]}
  b: {type: R, between: [frame, b], at: [20, 0], axis: x}
  c: {type: R, between: [frame, c], at: [40, 0]}
  d: {type: R, between: [frame, d], at: [60, 0], axis: x}
  e: {type: R, between: [frame, e], at: [80, 0]}
couplings:
  ab: {leader: a.theta, follower: b.theta, ratio: 1 / 64}
  bc: {leader: b.theta, follower: c.theta, ratio: 1 / 64}
  cd: {leader: c.theta, follower: d.theta, ratio: 1 / 64}
  de: {leader: d.theta, follower: e.theta, ratio: 1 / 64}
expect:
  mobility: 1
  variables: {e.theta: dependent}
  links: {e: R}
