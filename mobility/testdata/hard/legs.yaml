description: >
  Three legs between a frame and a slider. Both halves of the S-C-S leg spin; the
  bent S-R-S leg swivels, which is a freedom but no idle one; a bar has no spin.
links: [frame, slider, tube, rod, thigh, shin]
joints:
  rail: {type: P, between: [frame, slider], at: [0, 0, 60], axis: z}
  s1: {type: S, between: [frame, tube], at: [30, 0, 0]}
  c: {type: C, between: [tube, rod], at: [20, 0, 30], axis: [-20, 0, 60]}
  s2: {type: S, between: [rod, slider], at: [10, 0, 60]}
  hip: {type: S, between: [frame, thigh], at: [-30, 0, 0]}
  knee: {type: R, between: [thigh, shin], at: [-50, 0, 30], axis: y}
  ankle: {type: S, between: [shin, slider], at: [-10, 0, 60]}
expect:
  mobility: {finite: 4, idle: 2, redundant: 0}
