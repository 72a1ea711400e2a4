package quantity

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// Jet is a quantity with its first and second derivatives along the path.
type Jet [3]float64

// Undefined is the jet of what has no value.
var Undefined = Jet{math.NaN(), math.NaN(), math.NaN()}

var undefinedVector = r3.Vec{X: math.NaN(), Y: math.NaN(), Z: math.NaN()}

// vectorJet is a point or a direction with its two derivatives.
type vectorJet [3]r3.Vec

func movingPoint(m Movement, p r3.Vec) vectorJet {
	velocity := m.Velocity.At(p)
	return vectorJet{p, velocity, r3.Add(m.Acceleration.At(p), r3.Cross(m.Velocity.Angular, velocity))}
}

func movingDirection(m Movement, d r3.Vec) vectorJet {
	m.Velocity.Linear, m.Acceleration.Linear = r3.Vec{}, r3.Vec{}
	return movingPoint(m, d)
}

func (a vectorJet) sub(b vectorJet) vectorJet {
	return vectorJet{r3.Sub(a[0], b[0]), r3.Sub(a[1], b[1]), r3.Sub(a[2], b[2])}
}

func (a vectorJet) times(f Jet) vectorJet {
	second := r3.Add(r3.Add(r3.Scale(f[0], a[2]), r3.Scale(f[2], a[0])), r3.Scale(2*f[1], a[1]))
	return vectorJet{r3.Scale(f[0], a[0]), r3.Add(r3.Scale(f[0], a[1]), r3.Scale(f[1], a[0])), second}
}

func (a vectorJet) derivative() vectorJet { return vectorJet{a[1], a[2], undefinedVector} }

func (a vectorJet) component(axis int) Jet {
	switch axis {
	case 0:
		return Jet{a[0].X, a[1].X, a[2].X}
	case 1:
		return Jet{a[0].Y, a[1].Y, a[2].Y}
	}
	return Jet{a[0].Z, a[1].Z, a[2].Z}
}

// in returns the vector's coordinates along some moving axes.
func (a vectorJet) in(axes [3]vectorJet) (own vectorJet) {
	x, y, z := a.dot(axes[0]), a.dot(axes[1]), a.dot(axes[2])
	for i := range own {
		own[i] = r3.Vec{X: x[i], Y: y[i], Z: z[i]}
	}
	return own
}

func (a vectorJet) dot(b vectorJet) Jet {
	return Jet{r3.Dot(a[0], b[0]), r3.Dot(a[1], b[0]) + r3.Dot(a[0], b[1]), r3.Dot(a[2], b[0]) + 2*r3.Dot(a[1], b[1]) + r3.Dot(a[0], b[2])}
}

func (a vectorJet) cross(b vectorJet) vectorJet {
	second := r3.Add(r3.Add(r3.Cross(a[2], b[0]), r3.Cross(a[0], b[2])), r3.Scale(2, r3.Cross(a[1], b[1])))
	return vectorJet{r3.Cross(a[0], b[0]), r3.Add(r3.Cross(a[1], b[0]), r3.Cross(a[0], b[1])), second}
}

// norm returns the length. Where that is lost in rounding it has a corner or
// stays zero, and its rates are given as zero.
func (a vectorJet) norm(scale float64) Jet {
	square := a.dot(a)
	length := math.Sqrt(square[0])
	const negligible = 1e-12
	if length < negligible*scale {
		return Jet{length}
	}
	first := square[1] / (2 * length)
	return Jet{length, first, (square[2]/2 - first*first) / length}
}

// Scale returns f·a.
func (a Jet) Scale(f float64) Jet { return Jet{f * a[0], f * a[1], f * a[2]} }

func (a Jet) abs() Jet { return a.Scale(math.Copysign(1, a[0])) }

// Plus returns a + b.
func (a Jet) Plus(b Jet) Jet { return Jet{a[0] + b[0], a[1] + b[1], a[2] + b[2]} }

// Times returns a·b.
func (a Jet) Times(b Jet) Jet {
	return Jet{a[0] * b[0], a[1]*b[0] + a[0]*b[1], a[2]*b[0] + 2*a[1]*b[1] + a[0]*b[2]}
}

// Derivative returns the jet of a's rate, whose own second derivative is not known.
func (a Jet) Derivative() Jet { return Jet{a[1], a[2], math.NaN()} }

// compose returns f(a), given f and its two derivatives at a's value.
func (a Jet) compose(f, first, second float64) Jet {
	if a[1] == 0 && a[2] == 0 {
		return Jet{f}
	}
	return Jet{f, first * a[1], second*a[1]*a[1] + first*a[2]}
}

// Along returns a jet whose derivatives are by another quantity, with them taken
// along the path again. It undoes [Jet.By].
func (a Jet) Along(b Jet) Jet { return b.compose(a[0], a[1], a[2]) }

// Over returns a/b.
func (a Jet) Over(b Jet) Jet {
	value := a[0] / b[0]
	first := (a[1] - value*b[1]) / b[0]
	return Jet{value, first, (a[2] - 2*first*b[1] - value*b[2]) / b[0]}
}

// atan2 returns the angle θ of (x, y), with θ′ = (xy′ − yx′)/(x² + y²).
func atan2(y, x Jet) Jet {
	square := x[0]*x[0] + y[0]*y[0]
	first := (x[0]*y[1] - y[0]*x[1]) / square
	return Jet{math.Atan2(y[0], x[0]), first, (x[0]*y[2] - y[0]*x[2] - 2*first*(x[0]*x[1]+y[0]*y[1])) / square}
}

// By returns the jet with its derivatives taken by another quantity.
func (a Jet) By(b Jet) Jet {
	first := a[1] / b[1]
	return Jet{a[0], first, (a[2] - first*b[2]) / (b[1] * b[1])}
}
