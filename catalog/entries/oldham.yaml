name: Oldham coupling
description: >-
  Turns two parallel shafts at the same speed when they are not in line. The two slides let
  the hubs shift across each other but not turn, which leaves one freedom. The variants follow
  the study in Ruiz and Ferreira, "Using Gröbner Bases in Kinematic Analysis of Mechanisms".
dimensions:
  offset: 8 # between the shafts
  hub_in: 15
  thickness: 10 # of the disc
  hub_out: 15
  span: 40 # between the bearings; it assembles only if this is hub_in + thickness + hub_out
links:
  frame:
    input: [0, 0, 0]
    output: [offset, 0, span]
  driver:
    shaft: [0, 0, 0]
    groove: {at: [0, 0, hub_in], axis: x}
  disc: # one key on each face, at right angles
    key1: {axis: x}
    key2: {at: [0, 0, thickness], axis: y}
  follower:
    groove: {at: [0, 0, -hub_out], axis: y}
    shaft: [0, 0, 0]
joints:
  input: {type: R, between: [frame.input, driver.shaft]}
  slide1: {type: P, between: [driver.groove, disc.key1]}
  slide2: {type: P, between: [disc.key2, follower.groove]}
  output: {type: R, between: [frame.output, follower.shaft]}
sweep: {drive: input.theta, trace: [disc.key1]} # the disc's centre goes round twice a turn
expect:
  status: mobile
  mobility: {finite: 1, instantaneous: 1, gruebler: -2, redundant: 3}
  links: {driver: R, follower: R, disc: {dof: 1, group: none}}
  full_rotation: {input.theta: true, output.theta: true}
  measures:
    slide1.x: {min: -8.001, max: 8.001} # offset * cos(input)
variants:
  cylindrical-centre:
    description: Round keys could turn in their grooves, but each stops the other, so both still act as slides.
    joints: {slide1: {type: C}, slide2: {type: C}}
    expect:
      mobility: {finite: 1, gruebler: 0, redundant: 1}
      joints: {slide1: P, slide2: P}
      variables: {slide1.theta: locked, slide2.theta: locked}
  cylindrical-shafts:
    description: Shafts that slide in their bearings take up any span, and the whole coupling floats endwise.
    dimensions: {span: 45}
    joints: {input: {type: C}, output: {type: C}}
    expect:
      mobility: {finite: 2, gruebler: 0, redundant: 2}
      links: {driver: C, follower: C}
  parallel-grooves:
    description: Both grooves must lie along the offset, so the shafts are locked and only the disc slides.
    links: {disc: {key2: {axis: x}}, follower: {groove: {axis: x}}}
    joints: {slide1: {limits: {x: [-20, 20]}}}
    sweep: {drive: slide1.x}
    expect:
      mobility: 1
      links: {driver: F, disc: P, follower: F}
      variables: {input.theta: locked, output.theta: locked}
  wrong-span:
    description: The parts are 5 mm too short for the bearings, and no joint can take that up.
    dimensions: {span: 45}
    expect: {status: unassemblable}
