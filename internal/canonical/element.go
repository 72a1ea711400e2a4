package canonical

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/joints/geometry"
)

// Motion is what one element of a chain does.
type Motion int

const (
	Sliding  Motion = iota // along Axis
	Turning                // about Axis, which is ±X; a screw also advances
	Rolling                // any turn: Rz(psi)·Ry(phi)·Rx(theta)
	Swinging               // points X anywhere: Rz(azimuth)·Ry(tilt)
	Shifting               // a constant slide, by Axis times the joint's value
	Bending                // a constant turn about Z, by the joint's value or else a right angle
)

// Element is one turn, slide or constant displacement of a chain.
type Element struct {
	Motion Motion
	Axis   r3.Vec // a coordinate axis or its opposite
	// The chain's variables from First on, Count of them, are the element's.
	First, Count int

	names []string      // of its variables
	lead  float64       // of a turn: its advance for each radian
	fixed geometry.Pose // of a shift or a bend
}

// Slide returns a slide along an axis, backwards if the sign is -1.
func Slide(name string, axis r3.Vec, sign float64) Element {
	return Element{Motion: Sliding, names: []string{name}, Axis: r3.Scale(sign, axis)}
}

// Turn returns a turn about X, backwards if the sign is -1.
func Turn(name string, sign float64) Element {
	return Element{Motion: Turning, names: []string{name}, Axis: r3.Vec{X: sign}}
}

// Screw returns a turn about X that advances by the pitch in a full turn.
func Screw(name string, pitch float64) Element {
	e := Turn(name, 1)
	e.lead = pitch / (2 * math.Pi)
	return e
}

// Ball returns a free turn.
func Ball() Element { return Element{Motion: Rolling, names: []string{"psi", "phi", "theta"}} }

// Swing returns the turn that points X anywhere.
func Swing() Element { return Element{Motion: Swinging, names: []string{"azimuth", "tilt"}} }

// Shift returns a constant slide along an axis, backwards if the sign is -1.
func Shift(axis r3.Vec, sign, by float64) Element {
	axis = r3.Scale(sign, axis)
	return Element{Motion: Shifting, Axis: axis, fixed: geometry.Translation(r3.Scale(by, axis))}
}

// Bend returns a constant turn about Z.
func Bend(angle float64) Element {
	sin, cos := math.Sincos(angle)
	if math.Abs(cos) < 1e-15 {
		cos = 0
	}
	return Element{Motion: Bending, fixed: geometry.Pose{X: r3.Vec{X: cos, Y: sin}, Y: r3.Vec{X: -sin, Y: cos}, Z: r3.Vec{Z: 1}}}
}

// move carries the frame through the element, at the chain's variables q.
func (e *Element) move(frame *geometry.Pose, q []float64) {
	switch e.Motion {
	case Sliding:
		frame.Origin = frame.Apply(r3.Scale(q[e.First], e.Axis))
	case Turning:
		sin, cos := math.Sincos(q[e.First] * e.Axis.X)
		y, z := frame.Y, frame.Z
		frame.Y = r3.Add(r3.Scale(cos, y), r3.Scale(sin, z))
		frame.Z = r3.Sub(r3.Scale(cos, z), r3.Scale(sin, y))
		frame.Origin = r3.Add(frame.Origin, r3.Scale(e.lead*q[e.First], frame.X))
	case Rolling, Swinging:
		*frame = frame.Mul(e.angles(q).rotation())
	default:
		*frame = frame.Mul(e.fixed)
	}
}

// twists writes the element's unit twists, given the frame that follows it.
func (e *Element) twists(frame *geometry.Pose, dst []geometry.Twist) {
	about := func(axis r3.Vec) geometry.Twist {
		return geometry.Twist{Angular: axis, Linear: r3.Cross(frame.Origin, axis)}
	}
	switch e.Motion {
	case Sliding:
		dst[e.First] = geometry.Twist{Linear: frame.Rotate(e.Axis)}
	case Turning:
		t := about(r3.Scale(e.Axis.X, frame.X))
		t.Linear = r3.Add(t.Linear, r3.Scale(e.lead, frame.X))
		dst[e.First] = t
	case Rolling:
		dst[e.First], dst[e.First+1], dst[e.First+2] = about(frame.Z), about(frame.Y), about(frame.X)
	case Swinging:
		dst[e.First], dst[e.First+1] = about(frame.Z), about(frame.Y)
	}
}

// angles returns the three angles of a ball, or the two of a swing.
func (e *Element) angles(q []float64) angles {
	var a angles
	copy(a[:], q[e.First:e.First+e.Count])
	return a
}

func (e *Element) setAngles(q []float64, a angles) { copy(q[e.First:e.First+e.Count], a[:]) }

// vector returns the part of a step that belongs to a ball or a swing, as a
// rotation vector in the frame that follows it.
func (e *Element) vector(step []float64) r3.Vec {
	a := e.angles(step)
	return r3.Vec{X: a[2], Y: a[1], Z: a[0]}
}

func (e *Element) setVector(step []float64, v r3.Vec) { e.setAngles(step, angles{v.Z, v.Y, v.X}) }
