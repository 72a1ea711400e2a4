// Package geometry holds the poses, twists, points, lines and planes of
// three-dimensional space, and the queries on them. Angles are in radians.
package geometry

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// Pose is a rigid displacement, given by where it takes the coordinate frame:
// the images X, Y and Z of the unit axes, and the image of the origin.
type Pose struct {
	X, Y, Z r3.Vec
	Origin  r3.Vec
}

// Identity returns the pose that moves nothing.
func Identity() Pose {
	return Pose{X: r3.Vec{X: 1}, Y: r3.Vec{Y: 1}, Z: r3.Vec{Z: 1}}
}

// Translation returns the pose that slides by v.
func Translation(v r3.Vec) Pose {
	p := Identity()
	p.Origin = v
	return p
}

// Rotation returns the right-handed turn about v, through the origin, by the
// angle that is v's length.
func Rotation(v r3.Vec) Pose {
	angle := math.Sqrt(r3.Norm2(v))
	if angle == 0 {
		return Identity()
	}
	sin, w := math.Sincos(angle / 2)
	x, y, z := v.X*sin/angle, v.Y*sin/angle, v.Z*sin/angle
	return Pose{
		X: r3.Vec{X: 1 - 2*(y*y+z*z), Y: 2 * (x*y + w*z), Z: 2 * (x*z - w*y)},
		Y: r3.Vec{X: 2 * (x*y - w*z), Y: 1 - 2*(x*x+z*z), Z: 2 * (y*z + w*x)},
		Z: r3.Vec{X: 2 * (x*z + w*y), Y: 2 * (y*z - w*x), Z: 1 - 2*(x*x+y*y)},
	}
}

// YawPitchRoll returns the turn Rz(yaw)·Ry(pitch)·Rx(roll).
func YawPitchRoll(yaw, pitch, roll float64) Pose {
	sz, cz := math.Sincos(yaw)
	sy, cy := math.Sincos(pitch)
	sx, cx := math.Sincos(roll)
	return Pose{
		X: r3.Vec{X: cz * cy, Y: sz * cy, Z: -sy},
		Y: r3.Vec{X: cz*sy*sx - sz*cx, Y: sz*sy*sx + cz*cx, Z: cy * sx},
		Z: r3.Vec{X: cz*sy*cx + sz*sx, Y: sz*sy*cx - cz*sx, Z: cy * cx},
	}
}

// Frame returns the pose whose origin is at, whose X is along axis, and whose
// Y is the part of ref perpendicular to axis. A zero ref stands for the
// coordinate axis after axis's largest component: y after x, z after y, x after
// z, the first winning a tie. The axis must be neither zero nor along ref.
func Frame(at, axis, ref r3.Vec) Pose {
	if ref == (r3.Vec{}) {
		x, y, z := math.Abs(axis.X), math.Abs(axis.Y), math.Abs(axis.Z)
		tie := 1e-12 * max(x, y, z) // cos(45°) and sin(45°) differ in their last bit
		switch {
		case x+tie >= y && x+tie >= z:
			ref.Y = 1
		case y+tie >= z:
			ref.Z = 1
		default:
			ref.X = 1
		}
	}
	x := r3.Unit(axis)
	z := r3.Unit(r3.Cross(x, ref))
	return Pose{X: x, Y: r3.Cross(z, x), Z: z, Origin: at}
}

// Rotate returns the direction v as turned by p.
func (p Pose) Rotate(v r3.Vec) r3.Vec {
	return r3.Vec{
		X: p.X.X*v.X + p.Y.X*v.Y + p.Z.X*v.Z,
		Y: p.X.Y*v.X + p.Y.Y*v.Y + p.Z.Y*v.Z,
		Z: p.X.Z*v.X + p.Y.Z*v.Y + p.Z.Z*v.Z,
	}
}

// Apply returns the point v as moved by p.
func (p Pose) Apply(v r3.Vec) r3.Vec { return r3.Add(p.Origin, p.Rotate(v)) }

// Mul returns p·q: the pose q, given in the frame p, seen from p's own parent.
func (p Pose) Mul(q Pose) Pose {
	return Pose{X: p.Rotate(q.X), Y: p.Rotate(q.Y), Z: p.Rotate(q.Z), Origin: p.Apply(q.Origin)}
}

// Inverse returns the pose that undoes p.
func (p Pose) Inverse() Pose {
	return Pose{
		X:      r3.Vec{X: p.X.X, Y: p.Y.X, Z: p.Z.X},
		Y:      r3.Vec{X: p.X.Y, Y: p.Y.Y, Z: p.Z.Y},
		Z:      r3.Vec{X: p.X.Z, Y: p.Y.Z, Z: p.Z.Z},
		Origin: r3.Vec{X: -r3.Dot(p.X, p.Origin), Y: -r3.Dot(p.Y, p.Origin), Z: -r3.Dot(p.Z, p.Origin)},
	}
}

// RotationVector returns the vector, no longer than π, whose [Rotation] turns
// as p does.
func (p Pose) RotationVector() r3.Vec {
	// A multiple of the unit quaternion, built on its largest component.
	var w float64
	var v r3.Vec
	skew := r3.Vec{X: p.Y.Z - p.Z.Y, Y: p.Z.X - p.X.Z, Z: p.X.Y - p.Y.X}
	switch trace := p.X.X + p.Y.Y + p.Z.Z; {
	case trace > 0:
		w, v = 1+trace, skew
	case p.X.X >= p.Y.Y && p.X.X >= p.Z.Z:
		w, v = skew.X, r3.Vec{X: 1 + 2*p.X.X - trace, Y: p.X.Y + p.Y.X, Z: p.X.Z + p.Z.X}
	case p.Y.Y >= p.Z.Z:
		w, v = skew.Y, r3.Vec{X: p.X.Y + p.Y.X, Y: 1 + 2*p.Y.Y - trace, Z: p.Y.Z + p.Z.Y}
	default:
		w, v = skew.Z, r3.Vec{X: p.X.Z + p.Z.X, Y: p.Y.Z + p.Z.Y, Z: 1 + 2*p.Z.Z - trace}
	}
	sin := math.Sqrt(r3.Norm2(v))
	if sin == 0 {
		return r3.Vec{}
	}
	return r3.Scale(math.Copysign(2*math.Atan2(sin, math.Abs(w))/sin, w), v)
}
