package joints

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/joints/geometry"
)

// ElementKind is what one element of a chain does.
type ElementKind int

const (
	Slide ElementKind = iota // along Axis
	Turn                     // about Axis, which is ±X; a screw also advances by Lead
	Ball                     // any turn: Rz(psi)·Ry(phi)·Rx(theta)
	Swing                    // points X anywhere: Rz(azimuth)·Ry(tilt)
	Shift                    // a constant slide, by Axis times the joint's value
	Bend                     // a constant turn about Z, by the joint's value or else a right angle
)

// Element is one turn, slide or constant displacement of a [Chain]. It acts in
// the frame that the elements before it leave.
type Element struct {
	Kind ElementKind
	Axis r3.Vec // a coordinate axis or its opposite
	// The chain's variables from First on, Count of them, are the element's.
	First, Count int
	// Lead is a turn's advance along X for each radian.
	Lead float64

	names []string      // of its variables
	fixed geometry.Pose // of a shift or a bend
}

// slide returns a slide along an axis, backwards if the sign is -1.
func slide(name string, axis r3.Vec, sign float64) Element {
	return Element{Kind: Slide, names: []string{name}, Axis: r3.Scale(sign, axis)}
}

// turn returns a turn about X, backwards if the sign is -1.
func turn(name string, sign float64) Element {
	return Element{Kind: Turn, names: []string{name}, Axis: r3.Vec{X: sign}}
}

// screw returns a turn about X that advances by the pitch in a full turn.
func screw(name string, pitch float64) Element {
	e := turn(name, 1)
	e.Lead = pitch / (2 * math.Pi)
	return e
}

func ball() Element { return Element{Kind: Ball, names: []string{"psi", "phi", "theta"}} }

func swing() Element { return Element{Kind: Swing, names: []string{"azimuth", "tilt"}} }

// shift returns a constant slide along an axis, backwards if the sign is -1.
func shift(axis r3.Vec, sign, by float64) Element {
	axis = r3.Scale(sign, axis)
	return Element{Kind: Shift, Axis: axis, fixed: geometry.Translation(r3.Scale(by, axis))}
}

// bend returns a constant turn about Z.
func bend(angle float64) Element {
	sin, cos := math.Sincos(angle)
	if math.Abs(cos) < 1e-15 {
		cos = 0
	}
	return Element{Kind: Bend, fixed: geometry.Pose{X: r3.Vec{X: cos, Y: sin}, Y: r3.Vec{X: -sin, Y: cos}, Z: r3.Vec{Z: 1}}}
}

// Pose returns the element's own displacement, at the variables q of its chain.
func (e Element) Pose(q []float64) geometry.Pose {
	frame := geometry.Identity()
	e.move(&frame, q)
	return frame
}

// move carries the frame through the element, at the chain's variables q.
func (e *Element) move(frame *geometry.Pose, q []float64) {
	switch e.Kind {
	case Slide:
		frame.Origin = frame.Apply(r3.Scale(q[e.First], e.Axis))
	case Turn:
		sin, cos := math.Sincos(q[e.First] * e.Axis.X)
		y, z := frame.Y, frame.Z
		frame.Y = r3.Add(r3.Scale(cos, y), r3.Scale(sin, z))
		frame.Z = r3.Sub(r3.Scale(cos, z), r3.Scale(sin, y))
		frame.Origin = r3.Add(frame.Origin, r3.Scale(e.Lead*q[e.First], frame.X))
	case Ball:
		*frame = frame.Mul(geometry.YawPitchRoll(q[e.First], q[e.First+1], q[e.First+2]))
	case Swing:
		*frame = frame.Mul(geometry.YawPitchRoll(q[e.First], q[e.First+1], 0))
	default:
		*frame = frame.Mul(e.fixed)
	}
}

// screws writes the element's unit screws, given the frame that follows it.
func (e *Element) screws(frame *geometry.Pose, dst []geometry.Twist) {
	about := func(axis r3.Vec) geometry.Twist {
		return geometry.Twist{Angular: axis, Linear: r3.Cross(frame.Origin, axis)}
	}
	switch e.Kind {
	case Slide:
		dst[e.First] = geometry.Twist{Linear: frame.Rotate(e.Axis)}
	case Turn:
		t := about(r3.Scale(e.Axis.X, frame.X))
		t.Linear = r3.Add(t.Linear, r3.Scale(e.Lead, frame.X))
		dst[e.First] = t
	case Ball:
		dst[e.First], dst[e.First+1], dst[e.First+2] = about(frame.Z), about(frame.Y), about(frame.X)
	case Swing:
		dst[e.First], dst[e.First+1] = about(frame.Z), about(frame.Y)
	}
}
