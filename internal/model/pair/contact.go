package pair

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model/curve"
	"linkwise/joints/geometry"
)

// Contact is the higher pair of two plane curves that touch. A frame travels along
// each, with its Y on the tangent, and the two frames coincide. A pin is a circle of
// no radius.
//
// Its variables are the place on each curve, and then each radius that is free.
// Rolling is a relation between the two places, and no part of the pair.
type Contact struct {
	Curves [2]*curve.Curve
	// Opposed reports that the curves run opposite ways where they touch.
	Opposed bool
	// Settled reports that no other side is to be tried.
	Settled bool
}

// Reversed returns the curve that is taken backwards if they are opposed. A circle
// is preferred: its variable is then the direction of the other's tangent.
func (c *Contact) Reversed() int {
	if c.Curves[1].Kind == curve.Line || c.Curves[0].Kind == curve.Circle && c.Curves[1].Kind != curve.Circle {
		return 0
	}
	return 1
}

// Sense returns 1, or -1 for the curve that is taken backwards.
func (c *Contact) Sense(side int) float64 {
	if c.Opposed && side == c.Reversed() {
		return -1
	}
	return 1
}

// Outside reports whether each curve lies outside the other.
func (c *Contact) Outside() bool { return c.Opposed == (c.Curves[0].Inside() == c.Curves[1].Inside()) }

// Flipped returns the contact on the other side.
func (c Contact) Flipped() *Contact {
	c.Opposed = !c.Opposed
	return &c
}

// RadiusAt returns the place of a curve's free radius among the variables.
func (c *Contact) RadiusAt(side int) int {
	if side == 1 && c.Curves[0].Free {
		return 3
	}
	return 2
}

// Variables implements [Pair].
func (c *Contact) Variables() (variables []Variable) {
	pinned := c.Curves[0].IsPoint() || c.Curves[1].IsPoint()
	for side, own := range c.Curves {
		v := Variable{Name: "s", Scale: own.Scale}
		switch {
		case own.Kind == curve.Circle:
			v = Variable{Name: "theta", Angle: true, Periodic: true}
		case own.Closed:
			v.Period = own.Length
		case own.Kind == curve.Profile:
			v.Domain = &[2]float64{0, own.Length}
		}
		if !pinned {
			v.Name += []string{"1", "2"}[side]
		} else if v.Angle && !own.IsPoint() {
			v.Name = "azimuth"
		}
		variables = append(variables, v)
	}
	for side, own := range c.Curves {
		if own.Free {
			variables = append(variables, Variable{Name: []string{"radius1", "radius2"}[side], Copy: true})
		}
	}
	return variables
}

// Frame returns the frame on one curve, with the tangent that the two share.
func (c *Contact) Frame(side int, q []float64) curve.Frame {
	own, sense := c.Curves[side], c.Sense(side)
	f := own.At(q[side])
	if own.Kind != curve.Circle {
		f.Tangent, f.Travel = f.Tangent*complex(sense, 0), sense
		return f
	}
	if own.Free {
		f.Travel = q[c.RadiusAt(side)]
	}
	f.Travel *= sense
	f.Point = complex(0, -f.Travel) * f.Tangent
	return f
}

// InPlane returns a point or a direction of a feature's plane in its frame.
func InPlane(z complex128) r3.Vec { return r3.Vec{Y: real(z), Z: imag(z)} }

// twistAt returns the twist that turns at a rate, and moves a frame's point at a
// velocity given along and across its tangent.
func twistAt(f curve.Frame, turn float64, velocity complex128) geometry.Twist {
	return geometry.Twist{Angular: r3.Vec{X: turn}, Linear: InPlane(velocity*f.Tangent - complex(0, turn)*f.Point)}
}

// Pose implements [Pair].
func (c *Contact) Pose(q []float64, screws []geometry.Twist) geometry.Pose {
	frames := [2]curve.Frame{c.Frame(0, q), c.Frame(1, q)}
	for side := 0; screws != nil && side < 2; side++ {
		sign := float64(1 - 2*side)
		if screws[side] = twistAt(frames[0], sign*frames[side].Turn, complex(sign*frames[side].Travel, 0)); c.Curves[side].Free {
			screws[c.RadiusAt(side)] = twistAt(frames[0], 0, complex(0, -sign*c.Sense(side)))
		}
	}
	turn := frames[0].Tangent * cmplx.Conj(frames[1].Tangent)
	return geometry.Pose{X: r3.Vec{X: 1}, Y: InPlane(turn), Z: InPlane(1i * turn), Origin: InPlane(frames[0].Point - turn*frames[1].Point)}
}

// Motion implements [Pair]. The twist is that of the shared frame on the first curve,
// less that on the second; and the first carries both.
func (c *Contact) Motion(q []float64, screws []geometry.Twist, velocity, acceleration Vector) (twist, derivative geometry.Twist) {
	var own [2]geometry.Twist
	var turn, travel float64 // the change in the screws, in the shared frame
	for side, path := range c.Curves {
		sign, rate := float64(1-2*side), velocity[side]
		sharpening, _ := path.TurnRates(q[side])
		if own[side], turn = screws[side].Scale(rate), turn+sign*sharpening*rate*rate; path.Free {
			k := c.RadiusAt(side)
			own[side], travel = own[side].Add(screws[k].Scale(velocity[k])), travel+sign*c.Sense(side)*velocity[k]*rate
		}
	}
	derivative = own[0].Bracket(own[1])
	if turn != 0 || travel != 0 {
		derivative = derivative.Add(twistAt(c.Frame(0, q), turn, complex(travel, 0)))
	}
	for k := range q {
		derivative = derivative.Add(screws[k].Scale(acceleration[k]))
	}
	return own[0].Add(own[1]), derivative
}

// Extent returns about the width of the larger curve.
func (c *Contact) Extent() float64 { return math.Max(c.Curves[0].Extent(), c.Curves[1].Extent()) }

// Unknown is a number that is solved for and moves nothing, such as a free radius.
type Unknown struct {
	Variable
	Guess float64
}

// Variables implements [Pair].
func (u Unknown) Variables() []Variable { return []Variable{u.Variable} }

// Pose implements [Pair].
func (Unknown) Pose(_ []float64, screws []geometry.Twist) geometry.Pose {
	if screws != nil {
		screws[0] = geometry.Twist{}
	}
	return geometry.Identity()
}

// Motion implements [Pair].
func (Unknown) Motion([]float64, []geometry.Twist, Vector, Vector) (twist, derivative geometry.Twist) {
	return twist, derivative
}

// Fit implements [Pair].
func (u Unknown) Fit(geometry.Pose) []float64 { return []float64{u.Guess} }
