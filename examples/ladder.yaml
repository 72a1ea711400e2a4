# Contacts instead of joints: say what touches what, and learn what can move.
#
#   linkwise analyze examples/ladder.yaml
name: Ladder
description: A pole with its foot on the floor and its top against a wall.

dimensions: {length: 3 m}

links:
  room:
    floor: {axis: z} # a feature is also the plane across its axis
    wall: {axis: x}
    groove: {axis: x} # and the line along it
    corner: {axis: z}
  pole:
    foot: [0, 0, 0]
    top: [0, 0, length]

joints:
  foot: {type: point-on-plane, between: [pole.foot, room.floor]}
  top: {type: point-on-plane, between: [pole.top, room.wall]}

start: {pole.foot: [1000, 0, 0], pole.top: [0, 0, 2800]}

# Each contact takes one of the pole's six freedoms. One of the rest only spins it.
expect: {mobility: {finite: 4, idle: 1}}

variants:
  guided:
    description: With each end on a line it can only slip, and spin.
    joints:
      foot: {type: point-on-line, between: [pole.foot, room.groove]}
      top: {type: point-on-line, between: [pole.top, room.corner]}
    expect: {mobility: {finite: 2, idle: 1}}
