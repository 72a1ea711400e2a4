name: Spherical four-bar with every feature at its centre
units: {length: in, angle: rad}
loop:
  - {alpha: 0.4}
  - {alpha: 1.1}
  - {alpha: 0.9}
  - {alpha: 1.2}
