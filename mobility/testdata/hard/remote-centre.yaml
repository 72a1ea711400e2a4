description: >
  Two parallelograms, rounded to seven digits, turn a tool about a centre where no joint is. A slow
  dial on the crank changes nothing, though its many turns take them through their change points.
links: [frame, crank, rocker, lower, upper, tool, dial]
joints:
  O: {type: R, between: [frame, crank], at: [0, 0]}
  Q: {type: R, between: [frame, rocker], at: [49.24039, 8.682409]}
  A: {type: R, between: [crank, lower], at: [6.945927, 39.39231]}
  B: {type: R, between: [rocker, lower], at: [56.18631, 48.07472]}
  C: {type: R, between: [crank, upper], at: [11.11348, 63.0277]}
  D: {type: R, between: [lower, tool], at: [125.1229, 60.23009]}
  E: {type: R, between: [upper, tool], at: [129.2904, 83.86548]}
  M: {type: R, between: [frame, dial], at: [-26, -25]}
couplings:
  gear: {leader: O.theta, follower: M.theta, ratio: 0.05}
expect: {mobility: 1, links: {tool: R}}
