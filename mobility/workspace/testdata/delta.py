"""The volume that catalog:delta's tool reaches, by inverse kinematics at random points."""
from math import acos, atan2, cos, degrees, hypot, radians, sin
from random import seed, uniform

TURNS = [(cos(radians(a)), sin(radians(a))) for a in (0, 120, 240)]


def reaches(x, y, z):
    for c, s in TURNS:
        u, v = x * c + y * s + 35 - 100, y * c - x * s
        # The elbow is at 100 (cos t, -sin t), and 220 from (u, v, z).
        k = (u * u + v * v + z * z + 100**2 - 220**2) / (200 * hypot(u, z))
        if abs(k) > 1 or not any(-20 <= degrees(atan2(-z, u) + e * acos(k)) <= 60 for e in (-1, 1)):
            return False
    return True


seed(1)
count, box = 8_000_000, 300 * 300 * 190
hits = sum(reaches(uniform(-150, 150), uniform(-150, 150), uniform(-290, -100)) for _ in range(count))
print(box * hits / count, "+-", box * hits**0.5 / count)
