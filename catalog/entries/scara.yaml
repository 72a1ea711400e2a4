name: SCARA arm
description: >-
  An open chain of two upright hinges and a quill that slides and turns. With no loop, its
  freedoms add up to four, and they fill the Schoenflies group of all slides and one turn.
dimensions: {column: 200, upper: 225, fore: 175, stroke: 120}
links: # drawn with the elbow at a right angle
  base: {}
  upper: {}
  fore: {}
  quill: {tool: [upper, fore, column - 60]}
joints:
  shoulder: {type: R, between: [base, upper], at: [0, 0, column], limits: {theta: [-130, 130]}}
  elbow: {type: R, between: [upper, fore], at: [upper, 0, column], limits: {theta: [-80, 60]}}
  quill: {type: C, between: [fore, quill], at: [upper, fore, column], limits: {x: [-stroke, 0]}}
actuators: [shoulder.theta, elbow.theta, quill.x, quill.theta]
sweep: {drive: elbow.theta, hold: [shoulder.theta, quill.x, quill.theta], trace: [quill.tool]}
measures:
  reach: {distance: [quill.tool, base.shoulder], as: [point, line]}
expect:
  mobility: {finite: 4, instantaneous: 4, gruebler: 4, redundant: 0}
  links: {upper: R, fore: {dof: 2, group: none}, quill: X}
  measures:
    reach: {min: 114.23, max: 398.51} # by the cosine rule, at the elbow's limits
variants:
  no-lift:
    description: A quill that only turns leaves the tool the three freedoms of a plane.
    joints: {quill: {type: R, limits: null}}
    actuators: [shoulder.theta, elbow.theta, quill.theta]
    sweep: {hold: [shoulder.theta, quill.theta]}
    expect: {mobility: 3, links: {quill: G}}
