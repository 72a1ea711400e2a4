# A screw, a coupling and a limit.
#
#   linkwise sweep examples/jack.yaml --steps 8
name: Geared screw jack
description: A handle turns a screw through a gear pair, and the screw lifts a nut.

dimensions: {lead: 5, reduction: 4, lift: 10}

links: [base, handle, screw, nut]

joints:
  crank: {type: R, between: [base, handle], at: [40, 0, 0]}
  bearing: {type: R, between: [base, screw]}
  thread: {type: H, between: [screw, nut], at: [0, 0, 30], pitch: lead}
  guide: {type: P, between: [base, nut], at: [-25, 0, 30], limits: [0, lift]}

couplings: # follower = ratio × leader, over any number of turns
  gears: {leader: crank.theta, follower: bearing.theta, ratio: -1 / reduction}

sweep: {drive: crank.theta}

# It takes reduction × lift / lead = 8 turns to get from one stop to the other.
expect:
  mobility: 1
  links: {nut: P}
  measures: {crank.theta: [-0.01, 8 * 360 + 0.01]}
