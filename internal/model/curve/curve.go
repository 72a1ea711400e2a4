// Package curve is the plane curves that a feature may carry. Points and directions
// are complex numbers, in the feature's own plane.
package curve

import (
	"math"
	"math/cmplx"
)

// Kind is the sort of a curve.
type Kind int

const (
	// A Circle about the origin is travelled by the direction of its tangent, which is
	// zero at its lowest point. One of no radius is a point.
	Circle Kind = iota
	// A Line is the real axis.
	Line
	// A Profile is any other curve. It is travelled by its arc length, from its start.
	Profile
)

// Curve is a plane curve. It is not changed once made.
type Curve struct {
	Kind Kind
	// Radius is a circle's, or a guess at it if it is Free.
	Radius float64
	Free   bool

	// The rest describe a profile.
	Length float64
	Closed bool
	// Scale is an arc length over which it turns by about a radian.
	Scale float64

	law    Law
	panels []panel
	// samples are the frames at the panels' starts, and at the end.
	samples []Frame
	// clockwise reports that it turns to the right on the whole, and extent is the
	// diagonal of the box around it.
	clockwise bool
	extent    float64
}

// Frame is a place on a curve.
type Frame struct {
	// At is the value of the curve's variable.
	At             float64
	Point, Tangent complex128
	// Travel and Turn are the arc length and the tangent's angle, for a unit of the variable.
	Travel, Turn float64
}

// IsPoint reports whether the curve is a circle of no radius.
func (c *Curve) IsPoint() bool { return c.Kind == Circle && c.Radius == 0 }

// Extent returns about the width of the curve, or zero for a line.
func (c *Curve) Extent() float64 { return max(c.extent, 2*c.Radius) }

// Inside returns 1 if the curve's inside is on its left, and -1 if on its right. That
// of an open profile is the side to which it turns on the whole.
func (c *Curve) Inside() float64 {
	if c.clockwise {
		return -1
	}
	return 1
}

// At returns the frame at a value of the curve's variable. A closed profile repeats,
// and an open one goes on as a circle, so that a solver may step past its end.
func (c *Curve) At(q float64) Frame {
	switch c.Kind {
	case Circle:
		tangent := cmplx.Rect(1, q)
		return Frame{q, complex(0, -c.Radius) * tangent, tangent, c.Radius, 1}
	case Line:
		return Frame{q, complex(q, 0), 1, 1, 0}
	}
	s, beyond := c.within(q)
	f := frameOf(c.law(c.parameter(s)))
	if f.At = q; beyond != 0 {
		f.Turn = max(-sharpest/c.Scale, min(sharpest/c.Scale, f.Turn))
		half, chord := f.Turn*beyond/2, beyond
		if half != 0 {
			chord *= math.Sin(half) / half
		}
		f.Point, f.Tangent = f.Point+f.Tangent*cmplx.Rect(chord, half), f.Tangent*cmplx.Rect(1, 2*half)
	}
	return f
}

// sharpest bounds the curvature, in a profile's scale, with which it goes on past an
// end. An involute's has no bound at its base.
const sharpest = 20

// within returns the arc length on the profile that is nearest a value of its
// variable, and how far beyond an end that value is.
func (c *Curve) within(q float64) (s, beyond float64) {
	if c.Closed {
		return q - c.Length*math.Floor(q/c.Length), 0
	}
	s = max(0, min(c.Length, q))
	return s, q - s
}

// TurnRates returns the first and second derivatives of a frame's Turn.
func (c *Curve) TurnRates(q float64) (first, second float64) {
	if c.Kind != Profile {
		return 0, 0
	}
	s, beyond := c.within(q)
	if beyond != 0 {
		return 0, 0
	}
	x, y := c.law(c.parameter(s))
	x, y = x.Derivative(), y.Derivative()
	speed := x.Times(x).Plus(y.Times(y)).Power(0.5)
	curvature := x.Times(y.Derivative()).Plus(y.Times(x.Derivative()).Scale(-1)).Over(speed.Times(speed).Times(speed))
	rate := curvature.Derivative().Over(speed)
	return rate[0], rate[1] / speed[0]
}

// Samples returns frames along a circle or a profile, close enough to draw it by.
// They must not be changed.
func (c *Curve) Samples() []Frame {
	if c.Kind != Circle {
		return c.samples
	}
	const parts = 72
	samples := make([]Frame, parts+1)
	for i := range samples {
		samples[i] = c.At(2 * math.Pi * (float64(i)/parts - 0.5))
	}
	return samples
}
