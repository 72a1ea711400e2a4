package pair

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/joints"
	"linkwise/joints/geometry"
)

// angles name a rotation as Rz·Ry·Rx. They only record where a ball is: steps
// are taken as rotation vectors, so nothing is singular for the solver.
type angles [3]float64

// gimbal is the cosine of the middle angle below which the outer two turn
// about one line. The first then keeps its value and the last takes the turn.
const gimbal = 1e-11

func (a angles) rotation() geometry.Pose {
	return geometry.YawPitchRoll(a[0], a[1], a[2])
}

// follow returns the angles of r that continue from a without a jump.
func (a angles) follow(r geometry.Pose) angles {
	first := a[0]
	if r.X.X*r.X.X+r.X.Y*r.X.Y > gimbal*gimbal {
		first += math.Remainder(math.Atan2(r.X.Y, r.X.X)-first, math.Pi)
	}
	sin, cos := math.Sincos(first)
	middle := math.Atan2(-r.X.Z, cos*r.X.X+sin*r.X.Y)
	last := math.Atan2(sin*r.Z.X-cos*r.Z.Y, cos*r.Y.Y-sin*r.Y.X)
	return angles{first, a[1] + math.Remainder(middle-a[1], 2*math.Pi), a[2] + math.Remainder(last-a[2], 2*math.Pi)}
}

// principal returns the angles of r whose middle one is within a quarter turn.
func principal(r geometry.Pose) angles {
	return angles{math.Atan2(r.X.Y, r.X.X)}.follow(r)
}

// rates returns the first and second derivatives of the angles, for an angular
// velocity and acceleration given in the turned frame.
func (a angles) rates(velocity, acceleration r3.Vec) (first, second angles) {
	sy, cy := math.Sincos(a[1])
	sx, cx := math.Sincos(a[2])
	resolve := func(w r3.Vec) angles {
		var z float64
		if math.Abs(cy) > math.Sqrt(gimbal) {
			z = (w.Y*sx + w.Z*cx) / cy
		}
		return angles{z, w.Y*cx - w.Z*sx, w.X + z*sy}
	}
	first = resolve(velocity)
	z := r3.Scale(first[0], r3.Vec{X: -sy, Y: cy * sx, Z: cy * cx})
	y := r3.Scale(first[1], r3.Vec{Y: cx, Z: -sx})
	x := r3.Vec{X: first[2]}
	return first, resolve(r3.Sub(acceleration, r3.Add(r3.Cross(z, r3.Add(y, x)), r3.Cross(y, x))))
}

// anglesOf returns the three angles of a ball, or the two of a swing.
func anglesOf(e *joints.Element, q []float64) angles {
	var a angles
	copy(a[:], q[e.First:e.First+e.Count])
	return a
}

func setAngles(e *joints.Element, q []float64, a angles) { copy(q[e.First:e.First+e.Count], a[:]) }

// vectorOf returns the part of a step that belongs to a ball or a swing, as a
// rotation vector in the frame that follows it.
func vectorOf(e *joints.Element, step []float64) r3.Vec {
	a := anglesOf(e, step)
	return r3.Vec{X: a[2], Y: a[1], Z: a[0]}
}

func setVector(e *joints.Element, step []float64, v r3.Vec) {
	setAngles(e, step, angles{v.Z, v.Y, v.X})
}
