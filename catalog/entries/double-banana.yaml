name: Double banana
description: >-
  Two rigid frameworks joined at their tips, where the count of bars says rigid. Each fixes the
  distance between the tips, so one bar is redundant, and they can turn about that line. These
  lengths, from Moinet, Mandil and Serré (2014), disagree about the distance.
points: # a rough sketch; p2 and p5 are the tips
  p1: [0, 0, 0]
  p2: [-75, 0, 0]
  p3: [-10, 24, 0]
  p4: [-19, -2, 20]
  p5: [23, 20, 37]
  p6: [-34, 60, 16]
  p7: [-34, 17, 40]
  p8: [-19, 30, 26]
bars: # a bar's name is a dimension, as in: repair --free l9
  # From the tips to the first banana's waist, and then to the second's.
  l1: {between: [p2, p1], length: 75}
  l2: {between: [p2, p3], length: 69}
  l3: {between: [p2, p4], length: 59}
  l4: {between: [p5, p1], length: 48}
  l5: {between: [p5, p3], length: 50}
  l6: {between: [p5, p4], length: 51}
  l7: {between: [p5, p6], length: 73}
  l8: {between: [p5, p7], length: 57}
  l9: {between: [p5, p8], length: 45}
  l10: {between: [p2, p8], length: 68}
  l11: {between: [p2, p7], length: 60}
  l12: {between: [p2, p6], length: 74}
  # The two waists.
  l13: {between: [p6, p7], length: 49}
  l14: {between: [p8, p6], length: 35}
  l15: {between: [p7, p8], length: 24}
  l16: {between: [p3, p4], length: 34}
  l17: {between: [p1, p3], length: 26}
  l18: {between: [p4, p1], length: 32}
measures:
  tips: {distance: [p2, p5]}
  opening: {distance: [p1, p6]}
expect: {status: unassemblable}
variants:
  consistent:
    description: With the length that the paper finds for the last bar, the bananas agree and turn.
    bars: {l18: {length: 27.6227614137}}
    expect:
      status: mobile
      mobility: {finite: 1, instantaneous: 1, gruebler: 0, redundant: 1}
  braced:
    description: A nineteenth bar, from one banana to the other, stops the turn.
    bars: {l18: {length: 27.6227614137}, brace: {between: [p1, p6], length: 71}}
    expect: {status: rigid, mobility: {gruebler: -1, redundant: 1}}
