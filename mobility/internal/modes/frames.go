package modes

// Displacements with complex entries. Products are bilinear, without
// conjugates, so every formula of real kinematics holds unchanged.

import (
	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/joints/geometry"
)

type vector struct{ x, y, z complex128 }

func lift(v r3.Vec) vector { return vector{complex(v.X, 0), complex(v.Y, 0), complex(v.Z, 0)} }

func (v vector) realPart() r3.Vec { return r3.Vec{X: real(v.x), Y: real(v.y), Z: real(v.z)} }

func (v vector) add(w vector) vector { return vector{v.x + w.x, v.y + w.y, v.z + w.z} }

func (v vector) sub(w vector) vector { return vector{v.x - w.x, v.y - w.y, v.z - w.z} }

func (v vector) times(c complex128) vector { return vector{c * v.x, c * v.y, c * v.z} }

func (v vector) dot(w vector) complex128 { return v.x*w.x + v.y*w.y + v.z*w.z }

func (v vector) cross(w vector) vector {
	return vector{v.y*w.z - v.z*w.y, v.z*w.x - v.x*w.z, v.x*w.y - v.y*w.x}
}

// frame is the images of the unit axes and of the origin.
type frame struct{ x, y, z, origin vector }

func liftPose(p geometry.Pose) frame { return frame{lift(p.X), lift(p.Y), lift(p.Z), lift(p.Origin)} }

var identity = liftPose(geometry.Identity())

func (f *frame) realPart() geometry.Pose {
	return geometry.Pose{X: f.x.realPart(), Y: f.y.realPart(), Z: f.z.realPart(), Origin: f.origin.realPart()}
}

func (f *frame) rotate(v vector) vector {
	return vector{
		f.x.x*v.x + f.y.x*v.y + f.z.x*v.z,
		f.x.y*v.x + f.y.y*v.y + f.z.y*v.z,
		f.x.z*v.x + f.y.z*v.y + f.z.z*v.z,
	}
}

// carry is rotate for a real vector, at half the cost.
func (f *frame) carry(v r3.Vec) vector {
	mix := func(a, b, c complex128) complex128 {
		return complex(real(a)*v.X+real(b)*v.Y+real(c)*v.Z, imag(a)*v.X+imag(b)*v.Y+imag(c)*v.Z)
	}
	return vector{mix(f.x.x, f.y.x, f.z.x), mix(f.x.y, f.y.y, f.z.y), mix(f.x.z, f.y.z, f.z.z)}
}

// then multiplies f on the right by a real pose.
func (f *frame) then(p *geometry.Pose) {
	*f = frame{f.carry(p.X), f.carry(p.Y), f.carry(p.Z), f.origin.add(f.carry(p.Origin))}
}

// reciprocal returns 1/z, without the care for overflow that division takes.
func reciprocal(z complex128) complex128 {
	x, y := real(z), imag(z)
	over := 1 / (x*x + y*y)
	return complex(x*over, -y*over)
}

// quaternion stands for a rotation, whatever its length.
type quaternion struct {
	w complex128
	v vector
}

// chart gives a ball's quaternion as chart[3] + u₀·chart[0] + u₁·chart[1] + u₂·chart[2].
// It is a fixed complex plane with nothing special about it, so that it meets
// the line of every rotation that matters, once.
var chart = [4]quaternion{
	{0.31 + 0.12i, vector{0.74 - 0.29i, -0.18 + 0.33i, 0.21 + 0.27i}},
	{-0.22 + 0.35i, vector{0.16 + 0.31i, 0.69 + 0.37i, -0.13 - 0.28i}},
	{0.14 - 0.32i, vector{-0.27 + 0.11i, 0.23 + 0.26i, 0.72 + 0.41i}},
	{0.67 + 0.43i, vector{-0.34 - 0.17i, 0.25 - 0.29i, -0.19 + 0.24i}},
}

// ballRotation returns the rotation of a ball at three unknowns, or its inverse, and
// the angular velocity that each unknown gives it.
func ballRotation(u []complex128, inverse bool) (rotation frame, rates [3]vector) {
	sign := complex128(1)
	if inverse {
		sign = -1
	}
	q := chart[3]
	for i, b := range chart[:3] {
		q = quaternion{q.w + u[i]*b.w, q.v.add(b.v.times(u[i]))}
	}
	w, v := q.w, q.v.times(sign)
	twice := 2 * reciprocal(w*w+v.dot(v))
	for i, b := range chart[:3] {
		d := b.v.times(sign)
		rates[i] = d.times(w).sub(v.times(b.w)).add(v.cross(d)).times(twice)
	}
	s, diagonal := v.times(twice), twice*w*w-1
	return frame{
		x: vector{diagonal + s.x*v.x, s.x*v.y + s.z*w, s.x*v.z - s.y*w},
		y: vector{s.y*v.x - s.z*w, diagonal + s.y*v.y, s.y*v.z + s.x*w},
		z: vector{s.z*v.x + s.y*w, s.z*v.y - s.x*w, diagonal + s.z*v.z},
	}, rates
}
