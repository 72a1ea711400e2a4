name: Excavator arm
description: >-
  A boom, a stick and a bucket, each turned by a cylinder, which gives three freedoms. The bucket's
  cylinder works through a four-bar, to turn it further. Here the boom lifts a full bucket.
units: {force: kN}
dimensions: {payload: 20, boom_weight: 15, stick_weight: 7}
links: # drawn with each cylinder at zero
  house: {}
  boom: {centre: [2400, 1400]}
  stick: {centre: [5150, 1000]}
  bucket: {tooth: [4900, -1500]}
  rocker: {}
  link: {}
  barrel1: {}
  rod1: {}
  barrel2: {}
  rod2: {}
  barrel3: {}
  rod3: {}
joints:
  foot: {type: R, between: [house, boom], at: [0, 0]}
  base1: {type: R, between: [house, barrel1], at: [500, -500]}
  lift: {type: P, between: [barrel1, rod1], at: [1250, 500], axis: [1500, 2000], limits: {x: [-400, 400]}}
  eye1: {type: R, between: [rod1, boom], at: [2000, 1500]}

  elbow: {type: R, between: [boom, stick], at: [4800, 2000]}
  base2: {type: R, between: [boom, barrel2], at: [2600, 2300]}
  crowd: {type: P, between: [barrel2, rod2], at: [3650, 2525], axis: [2100, 450], limits: {x: [-500, 500]}}
  eye2: {type: R, between: [rod2, stick], at: [4700, 2750]}

  wrist: {type: R, between: [stick, bucket], at: [5600, -500]}
  base3: {type: R, between: [stick, barrel3], at: [5300, 1800]}
  curl: {type: P, between: [barrel3, rod3], at: [5650, 925], axis: [700, -1750], limits: {x: [-250, 350]}}
  eye3: {type: R, between: [rod3, rocker], at: [6000, 50]}
  pivot: {type: R, between: [stick, rocker], at: [5480, -120]}
  knuckle: {type: R, between: [rocker, link], at: [6000, 50]}
  ear: {type: R, between: [link, bucket], at: [6030, -520]}
actuators: [lift.x, crowd.x, curl.x] # an effort is positive when its cylinder pushes
loads:
  soil: {at: bucket.tooth, force: [0, -payload]}
  boom: {at: boom.centre, force: [0, -boom_weight]}
  stick: {at: stick.centre, force: [0, -stick_weight]}
sweep: {drive: lift.x, hold: [crowd.x, curl.x], trace: [bucket.tooth]}
expect:
  mobility: {finite: 3, instantaneous: 3}
  links: {boom: R, bucket: G}
  measures: # the slope of the loads' potential energy along each stroke
    lift.x.effort: {min: 223.46, max: 257.38}
    crowd.x.effort: {min: -64.96, max: 51.14}
    curl.x.effort: {min: -1.1, max: 51.24}
variants:
  digging:
    description: The bucket curls against a level force at its tooth, while the other cylinders hold.
    loads: {soil: {force: [60, 0]}}
    sweep: {drive: curl.x, hold: [lift.x, crowd.x]}
    expect:
      mobility: 3
      measures:
        lift.x.effort: {min: -44.35, max: 63.84}
        crowd.x.effort: {min: 192.11, max: 292.52}
        curl.x.effort: {min: -10.8, max: 162.84}
