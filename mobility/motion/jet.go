package motion

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/mobility/internal/closure"
)

// jet is a quantity with its first and second derivatives along the path.
type jet [3]float64

// vectorJet is a point or a direction with its two derivatives.
type vectorJet [3]r3.Vec

func movingPoint(m closure.Movement, p r3.Vec) vectorJet {
	velocity := m.Velocity.At(p)
	return vectorJet{p, velocity, r3.Add(m.Acceleration.At(p), r3.Cross(m.Velocity.Angular, velocity))}
}

func movingDirection(m closure.Movement, d r3.Vec) vectorJet {
	m.Velocity.Linear, m.Acceleration.Linear = r3.Vec{}, r3.Vec{}
	return movingPoint(m, d)
}

func (a vectorJet) sub(b vectorJet) vectorJet {
	return vectorJet{r3.Sub(a[0], b[0]), r3.Sub(a[1], b[1]), r3.Sub(a[2], b[2])}
}

func (a vectorJet) dot(b vectorJet) jet {
	return jet{r3.Dot(a[0], b[0]), r3.Dot(a[1], b[0]) + r3.Dot(a[0], b[1]), r3.Dot(a[2], b[0]) + 2*r3.Dot(a[1], b[1]) + r3.Dot(a[0], b[2])}
}

func (a vectorJet) cross(b vectorJet) vectorJet {
	second := r3.Add(r3.Add(r3.Cross(a[2], b[0]), r3.Cross(a[0], b[2])), r3.Scale(2, r3.Cross(a[1], b[1])))
	return vectorJet{r3.Cross(a[0], b[0]), r3.Add(r3.Cross(a[1], b[0]), r3.Cross(a[0], b[1])), second}
}

// norm returns the length. Where that is lost in rounding it has a corner or
// stays zero, and its rates are given as zero.
func (a vectorJet) norm(scale float64) jet {
	square := a.dot(a)
	length := math.Sqrt(square[0])
	const negligible = 1e-12
	if length < negligible*scale {
		return jet{length}
	}
	first := square[1] / (2 * length)
	return jet{length, first, (square[2]/2 - first*first) / length}
}

func (a jet) scale(f float64) jet { return jet{f * a[0], f * a[1], f * a[2]} }

func (a jet) abs() jet { return a.scale(math.Copysign(1, a[0])) }

func (a jet) over(b jet) jet {
	value := a[0] / b[0]
	first := (a[1] - value*b[1]) / b[0]
	return jet{value, first, (a[2] - 2*first*b[1] - value*b[2]) / b[0]}
}

// atan2 returns the angle θ of (x, y), with θ′ = (xy′ − yx′)/(x² + y²).
func atan2(y, x jet) jet {
	square := x[0]*x[0] + y[0]*y[0]
	first := (x[0]*y[1] - y[0]*x[1]) / square
	return jet{math.Atan2(y[0], x[0]), first, (x[0]*y[2] - y[0]*x[2] - 2*first*(x[0]*x[1]+y[0]*y[1])) / square}
}

// by returns the jet with its derivatives taken by another quantity.
func (a jet) by(b jet) jet {
	first := a[1] / b[1]
	return jet{a[0], first, (a[2] - first*b[2]) / (b[1] * b[1])}
}
