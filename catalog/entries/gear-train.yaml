name: Compound gear train
description: >-
  A reduction in two stages. Three shafts less two meshes leave one freedom, and the overall
  ratio is the product of the stages, here 1/3 × 1/3.
dimensions:
  module: 2
  z1: 18 # teeth: z1 drives z2, and z3, on the same shaft, drives z4
  z2: 54
  z3: 20
  z4: 60
  first: module * (z1 + z2) / 2 # the distances between the shafts
  second: module * (z3 + z4) / 2
links:
  frame: {}
  input: {tooth: [module * z1 / 2, 0]}
  layshaft: {tooth: [first - module * z2 / 2, 0]}
  output: {tooth: [first + module * z3 / 2, 0]}
joints:
  input: {type: R, between: [frame, input], at: [0, 0]}
  layshaft: {type: R, between: [frame, layshaft], at: [first, 0]}
  output: {type: R, between: [frame, output], at: [first + second, 0]}
couplings: # an external mesh reverses the sense
  stage1: {leader: input.theta, follower: layshaft.theta, ratio: -z1 / z2}
  stage2: {leader: layshaft.theta, follower: output.theta, ratio: -z3 / z4}
sweep: {drive: input.theta, from: 0, to: 360 * z2 * z4 / (z1 * z3), speed: 360, trace: [output.tooth]}
expect:
  mobility: {finite: 1, instantaneous: 1, gruebler: 1, redundant: 0}
  measures: {output.theta.vel: {min: 39.999, max: 40.001}}
variants:
  matching-belt:
    description: A belt from input to output at the train's own ratio is redundant, and it still turns.
    couplings:
      belt: {leader: input.theta, follower: output.theta, ratio: z1 * z3 / (z2 * z4)}
    expect:
      mobility: {finite: 1, gruebler: 0, redundant: 1}
  fighting-belt:
    description: At any other ratio the belt locks the train.
    couplings:
      belt: {leader: input.theta, follower: output.theta, ratio: 1 / 8}
    expect: {status: rigid}
