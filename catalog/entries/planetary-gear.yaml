name: Planetary gear
description: >-
  A sun, a planet on a carrier, and a fixed ring. Seen from the carrier it is an ordinary train,
  which gives one freedom and makes the carrier turn at sun / (sun + ring) of the sun's speed.
dimensions:
  module: 2
  sun: 24 # teeth
  planet: 24
  ring: sun + 2 * planet
  orbit: module * (sun + planet) / 2
links:
  ring: {}
  sun: {}
  carrier: {}
  planet: {tooth: [orbit + module * planet / 2, 0]}
joints:
  input: {type: R, between: [ring, sun], at: [0, 0]}
  output: {type: R, between: [ring, carrier], at: [0, 0]}
  pilot: {type: R, between: [carrier, sun], at: [0, 0]} # gives the sun's turn as the carrier sees it
  axle: {type: R, between: [carrier, planet], at: [orbit, 0]}
couplings:
  sun_mesh: {leader: pilot.theta, follower: axle.theta, ratio: -sun / planet}
  # To the carrier, the ring turns by -output.theta; an internal mesh keeps the sense.
  ring_mesh: {leader: output.theta, follower: axle.theta, ratio: -ring / planet}
sweep: {drive: input.theta, from: 0, to: 360 * (sun + ring) / sun, speed: 360, trace: [planet.tooth]}
expect:
  mobility: {finite: 1, instantaneous: 1, gruebler: -4, redundant: 5}
  links: {carrier: R, planet: {dof: 1, group: none}}
  measures: {output.theta.vel: {min: 89.999, max: 90.001}}
variants:
  no-ring:
    description: Without the ring's teeth the sun and the carrier turn independently, as in a differential.
    couplings: {ring_mesh: null}
    sweep: {hold: [output.theta]}
    expect: {mobility: 2}
