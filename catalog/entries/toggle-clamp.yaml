name: Toggle clamp
description: >-
  A four-bar, with one freedom, whose handle and link come into line as it shuts. There the pad
  stands still for a moment, so the handle holds any clamping force with no effort at all.
dimensions:
  crank: 20 # from the handle's pivot to its pin
  link: 30
  tail: 30 # from the arm's pivot back to the link
  reach: 70 # and forward to the pad
  clamping: 1000
  past: 0 # how far the handle goes beyond the toggle
  top: crank + link
links: # drawn at the toggle
  base: {}
  handle: {grip: [-90, crank]}
  link: {}
  arm: {pad: [tail + reach, top - 10]}
joints:
  lever: {type: R, between: [base, handle], at: [0, 0], limits: {theta: [-60, past]}}
  knee: {type: R, between: [handle, link], at: [0, crank]}
  heel: {type: R, between: [link, arm], at: [0, top]}
  pivot: {type: R, between: [base, arm], at: [tail, top]}
actuators: [lever.theta]
loads:
  work: {at: arm.pad, force: [0, clamping]}
sweep: {drive: lever.theta, trace: [arm.pad]}
expect:
  mobility: {finite: 1, instantaneous: 1}
  measures: # from the moments on the arm and on the handle; the link only pushes
    lever.theta.effort: {min: -0.001, max: 45270}
    knee.force: {min: 2233.6, max: 2398.3}
variants:
  over-centre:
    description: Past the toggle the effort changes sign, so the work holds the handle against its stop.
    dimensions: {past: 4}
    expect:
      mobility: 1
      measures:
        lever.theta.effort: {min: -5426, max: 45270}
