name: Stewart platform
description: >-
  A platform on six telescopic legs with a ball at each end. Such a leg constrains nothing, so the
  platform has all six freedoms, which the six lengths control. Each leg also spins idly.
dimensions:
  base: 100 # the radii of the two rings of balls
  top: 60
  gap: 12 # half the angle between the balls of a pair
  height: 120
  stroke: 15
  home: sqrt(height^2 + base^2 + top^2 - 2 * base * top * cos(60 - 2 * gap)) # each leg's length
links:
  base: # the axes matter only to the variant with universal joints
    A1: {at: [base * cos(gap), base * sin(gap)], axis: x}
    A2: {at: [base * cos(120 - gap), base * sin(120 - gap)], axis: x}
    A3: {at: [base * cos(120 + gap), base * sin(120 + gap)], axis: x}
    A4: {at: [base * cos(240 - gap), base * sin(240 - gap)], axis: x}
    A5: {at: [base * cos(240 + gap), base * sin(240 + gap)], axis: x}
    A6: {at: [base * cos(gap), -base * sin(gap)], axis: x}
  platform:
    centre: [0, 0]
    B1: [top * cos(60 - gap), top * sin(60 - gap)]
    B2: [top * cos(60 + gap), top * sin(60 + gap)]
    B3: [-top * cos(gap), top * sin(gap)]
    B4: [-top * cos(gap), -top * sin(gap)]
    B5: [top * cos(60 + gap), -top * sin(60 + gap)]
    B6: [top * cos(60 - gap), -top * sin(60 - gap)]
  # Both halves of a leg have their origin at their ball, so its variable is its length.
  barrel1: {ball: {axis: y}}
  ram1: {}
  barrel2: {ball: {axis: y}}
  ram2: {}
  barrel3: {ball: {axis: y}}
  ram3: {}
  barrel4: {ball: {axis: y}}
  ram4: {}
  barrel5: {ball: {axis: y}}
  ram5: {}
  barrel6: {ball: {axis: y}}
  ram6: {}
joints:
  foot1: {type: S, between: [base.A1, barrel1.ball]}
  leg1: {type: P, between: [barrel1.origin, ram1.origin], limits: {x: [home - stroke, home + stroke]}}
  head1: {type: S, between: [ram1.origin, platform.B1]}
  foot2: {type: S, between: [base.A2, barrel2.ball]}
  leg2: {type: P, between: [barrel2.origin, ram2.origin], limits: {x: [home - stroke, home + stroke]}}
  head2: {type: S, between: [ram2.origin, platform.B2]}
  foot3: {type: S, between: [base.A3, barrel3.ball]}
  leg3: {type: P, between: [barrel3.origin, ram3.origin], limits: {x: [home - stroke, home + stroke]}}
  head3: {type: S, between: [ram3.origin, platform.B3]}
  foot4: {type: S, between: [base.A4, barrel4.ball]}
  leg4: {type: P, between: [barrel4.origin, ram4.origin], limits: {x: [home - stroke, home + stroke]}}
  head4: {type: S, between: [ram4.origin, platform.B4]}
  foot5: {type: S, between: [base.A5, barrel5.ball]}
  leg5: {type: P, between: [barrel5.origin, ram5.origin], limits: {x: [home - stroke, home + stroke]}}
  head5: {type: S, between: [ram5.origin, platform.B5]}
  foot6: {type: S, between: [base.A6, barrel6.ball]}
  leg6: {type: P, between: [barrel6.origin, ram6.origin], limits: {x: [home - stroke, home + stroke]}}
  head6: {type: S, between: [ram6.origin, platform.B6]}
start: # level and centred; the same lengths allow other poses too
  leg1.x: home
  leg2.x: home
  leg3.x: home
  leg4.x: home
  leg5.x: home
  leg6.x: home
  platform.centre: [0, 0, height]
  platform.B3: [-top * cos(gap), top * sin(gap), height]
  platform.B1: [top * cos(60 - gap), top * sin(60 - gap), height]
actuators: [leg1.x, leg2.x, leg3.x, leg4.x, leg5.x, leg6.x]
sweep: {drive: leg1.x, hold: [leg2.x, leg3.x, leg4.x, leg5.x, leg6.x], trace: [platform.centre]}
measures:
  tilt: {angle: [base.origin, platform.centre]}
expect:
  mobility: {finite: 12, instantaneous: 12, gruebler: 12, redundant: 0, idle: 6}
  links: {platform: D}
variants:
  universal-feet:
    description: Universal joints at the feet stop the legs from spinning, and leave the platform as free.
    joints: {foot1: {type: U}, foot2: {type: U}, foot3: {type: U}, foot4: {type: U}, foot5: {type: U}, foot6: {type: U}}
    expect:
      mobility: {finite: 6, gruebler: 6, idle: 0}
      links: {platform: D}
