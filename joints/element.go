package joints

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/canonical"
	"linkwise/joints/geometry"
)

const (
	sliding  = canonical.Sliding
	turning  = canonical.Turning
	rolling  = canonical.Rolling
	swinging = canonical.Swinging
	shifting = canonical.Shifting
	bending  = canonical.Bending
)

// element is one turn, slide or constant displacement of a chain.
type element struct {
	motion canonical.Motion
	names  []string      // its variables
	first  int           // the index of the first of them in the chain
	axis   r3.Vec        // of a slide, a turn or a shift, signed
	lead   float64       // of a turn: its advance for each radian
	fixed  geometry.Pose // of a shift or a bend
}

var alongX, alongY, alongZ = r3.Vec{X: 1}, r3.Vec{Y: 1}, r3.Vec{Z: 1}

func slide(name string, axis r3.Vec, sign float64) element {
	return element{motion: sliding, names: []string{name}, axis: r3.Scale(sign, axis)}
}

func turn(name string, sign float64) element {
	return element{motion: turning, names: []string{name}, axis: r3.Vec{X: sign}}
}

func screw(name string, pitch float64) element {
	e := turn(name, 1)
	e.lead = pitch / (2 * math.Pi)
	return e
}

func ball() element { return element{motion: rolling, names: []string{"psi", "phi", "theta"}} }

func swing() element { return element{motion: swinging, names: []string{"azimuth", "tilt"}} }

func shift(axis r3.Vec, sign, by float64) element {
	axis = r3.Scale(sign, axis)
	return element{motion: shifting, axis: axis, fixed: geometry.Translation(r3.Scale(by, axis))}
}

func bend(angle float64) element {
	sin, cos := math.Sincos(angle)
	if math.Abs(cos) < 1e-15 {
		cos = 0
	}
	return element{motion: bending, fixed: geometry.Pose{X: r3.Vec{X: cos, Y: sin}, Y: r3.Vec{X: -sin, Y: cos}, Z: alongZ}}
}

// move carries the frame through the element, at the chain's variables q.
func (e *element) move(frame *geometry.Pose, q []float64) {
	switch e.motion {
	case sliding:
		frame.Origin = frame.Apply(r3.Scale(q[e.first], e.axis))
	case turning:
		sin, cos := math.Sincos(q[e.first] * e.axis.X)
		y, z := frame.Y, frame.Z
		frame.Y = r3.Add(r3.Scale(cos, y), r3.Scale(sin, z))
		frame.Z = r3.Sub(r3.Scale(cos, z), r3.Scale(sin, y))
		frame.Origin = r3.Add(frame.Origin, r3.Scale(e.lead*q[e.first], frame.X))
	case rolling, swinging:
		*frame = frame.Mul(e.angles(q).rotation())
	default:
		*frame = frame.Mul(e.fixed)
	}
}

// twists writes the element's unit twists, given the frame that follows it.
func (e *element) twists(frame *geometry.Pose, dst []geometry.Twist) {
	about := func(axis r3.Vec) geometry.Twist {
		return geometry.Twist{Angular: axis, Linear: r3.Cross(frame.Origin, axis)}
	}
	switch e.motion {
	case sliding:
		dst[e.first] = geometry.Twist{Linear: frame.Rotate(e.axis)}
	case turning:
		t := about(r3.Scale(e.axis.X, frame.X))
		t.Linear = r3.Add(t.Linear, r3.Scale(e.lead, frame.X))
		dst[e.first] = t
	case rolling:
		dst[e.first], dst[e.first+1], dst[e.first+2] = about(frame.Z), about(frame.Y), about(frame.X)
	case swinging:
		dst[e.first], dst[e.first+1] = about(frame.Z), about(frame.Y)
	}
}

// angles returns the three angles of a ball, or the two of a swing.
func (e *element) angles(q []float64) angles {
	var a angles
	copy(a[:], q[e.first:e.first+len(e.names)])
	return a
}

func (e *element) setAngles(q []float64, a angles) { copy(q[e.first:e.first+len(e.names)], a[:]) }

// vector returns the part of a step that belongs to a ball or a swing, as a
// rotation vector in the frame that follows it.
func (e *element) vector(step []float64) r3.Vec {
	a := e.angles(step)
	return r3.Vec{X: a[2], Y: a[1], Z: a[0]}
}

func (e *element) setVector(step []float64, v r3.Vec) { e.setAngles(step, angles{v.Z, v.Y, v.X}) }
