name: Elliptical gears
description: >-
  Two equal ellipses, each hinged at a focus, roll on each other. The count says that they are
  rigid, but their radii at the contact always add up to the major axis, so they turn. The ratio of
  speeds swings between (1 - e) / (1 + e) and its inverse.
dimensions: {a: 50, e: 0.4, p: a * (1 - e^2), centres: 2 * a}
links:
  frame: {}
  driver: {pitch: {curve: {r: p / (1 + e * cos(t))}}}
  driven: {pitch: {at: [centres, 0], curve: {r: p / (1 + e * cos(t))}}}
joints:
  input: {type: R, between: [frame, driver], at: [0, 0]}
  output: {type: R, between: [frame, driven], at: [centres, 0]}
  mesh: {type: rolling, between: [driver.pitch, driven.pitch]}
sweep: {drive: input.theta, from: 0, to: 360, speed: 360, columns: [output.theta, mesh.contact.x]}
expect:
  mobility: {finite: 1, instantaneous: 1}
  links: {driver: R, driven: R}
  measures:
    output.theta.vel: [-840.001, -154.285] # 360 times 7/3 and 3/7
    mesh.contact.x: [29.999, 70.001] # a (1 ± e)
variants:
  too-far:
    description: The hinges are further apart than the two longest radii reach.
    dimensions: {centres: 150}
    expect: {status: unassemblable}
