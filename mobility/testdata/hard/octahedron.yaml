description: >
  Bricard's octahedron of the first type. A half turn about z takes each corner to the opposite
  one, and every such octahedron flexes. This one bends sharply soon after the pose drawn.
points:
  A: [50, 10, 20]
  B: [-10, 60, -15]
  C: [15, 25, 70]
  A2: [-50, -10, 20]
  B2: [10, -60, -15]
  C2: [-15, -25, 70]
fixed: [A, B, C]
bars:
  AB2: [A, B2]
  AC2: [A, C2]
  BC2: [B, C2]
  BA2: [B, A2]
  CA2: [C, A2]
  CB2: [C, B2]
  A2B2: [A2, B2]
  A2C2: [A2, C2]
  B2C2: [B2, C2]
expect: {status: mobile, mobility: {finite: 1, gruebler: 0}}
