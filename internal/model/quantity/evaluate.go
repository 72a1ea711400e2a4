package quantity

import (
	"math"

	"linkwise/joints/geometry"
)

// Pose is a pose of a mechanism, with its first two derivatives along some path.
type Pose interface {
	Variable(index int) Jet
	// Link returns a link's place and movement in the world.
	Link(index int) (geometry.Pose, Movement)
	// Unwrap returns an angle that [Quantity.Wraps] with its whole turns.
	Unwrap(q *Quantity, principal float64) float64
	// Parameter returns the t of a path, and Time the time. Each is [Undefined] if
	// there is none.
	Parameter() Jet
	Time() Jet
	// Scales returns the mechanism's size, and how near things must be to coincide.
	Scales() (size float64, coincidence geometry.Tolerance)
}

// Machine is a pose that also has actuators. It gives the values of its quantities, but
// not their derivatives.
type Machine interface {
	Solved(q *Quantity) float64
}

// Movement is a twist and its derivative.
type Movement struct {
	Velocity, Acceleration geometry.Twist
}

// stillRate is the rate, in a quantity's own scale, that the solver's rounding leaves.
const stillRate = 1e-10

// At returns q's value and derivatives at a pose. What is undefined there is NaN.
// So is a derivative that needs more than two of the pose: the second, if q's
// Order is one. An [Initial] that has not been replaced is its argument's value.
func (q *Quantity) At(p Pose) Jet {
	switch q.Op {
	case Constant:
		return Jet{q.Value}
	case Variable:
		return p.Variable(q.Index)
	case Parameter:
		return p.Parameter()
	}
	if q.OfMachine() {
		if m, ok := p.(Machine); ok {
			return Jet{m.Solved(q), math.NaN(), math.NaN()}
		}
		return Undefined
	}
	if q.Curve != nil {
		return q.contact(p)
	}
	if q.Args == nil {
		j := q.measure(p)
		if q.Wraps() && !math.IsNaN(j[0]) {
			j[0] = p.Unwrap(q, j[0])
		}
		return j
	}
	a := q.Args[0].At(p)
	if len(q.Args) == 1 {
		return apply(q.Op, a)
	}
	b := q.Args[1].At(p)
	if q.Op == Rate {
		scale, _ := p.Scales()
		if q.Args[1].Unit.Kind != Length {
			scale = 1
		}
		if math.Abs(b[1]) <= stillRate*scale {
			return Undefined
		}
		return a.Derivative().Over(b.Derivative())
	}
	return combine(q.Op, a, b)
}

func combine(op Op, a, b Jet) Jet {
	switch op {
	case Add:
		return a.Plus(b)
	case Subtract:
		return a.Plus(b.Scale(-1))
	case Multiply:
		return a.Times(b)
	case Divide:
		return finite(a.Over(b))
	case Atan2:
		if a[0] == 0 && b[0] == 0 {
			return Undefined
		}
		return atan2(a, b)
	case Power:
		if b[1] == 0 && b[2] == 0 {
			n := b[0]
			term := func(factor, power float64) float64 { // whose zero stays one at a zero base
				if factor == 0 {
					return 0
				}
				return factor * math.Pow(a[0], power)
			}
			return finite(a.compose(math.Pow(a[0], n), term(n, n-1), term(n*(n-1), n-2)))
		}
		return apply(Exp, apply(Log, a).Times(b))
	}
	if math.IsNaN(a[0] + b[0]) {
		return Undefined
	}
	if (a[0] < b[0]) == (op == Min) {
		return a
	}
	return b
}

func apply(op Op, a Jet) Jet {
	x := a[0]
	switch op {
	case Initial:
		return Jet{x}
	case Abs:
		return a.abs()
	case Sqrt:
		root := math.Sqrt(x)
		return finite(a.compose(root, 0.5/root, -0.25/(root*x)))
	case Exp:
		e := math.Exp(x)
		return finite(a.compose(e, e, e))
	case Log:
		return finite(a.compose(math.Log(x), 1/x, -1/(x*x)))
	case Atan:
		return atan2(a, Jet{1})
	case Asin, Acos:
		cos := math.Sqrt(1 - x*x)
		asin := finite(a.compose(math.Asin(x), 1/cos, x/(cos*cos*cos)))
		if op == Acos {
			return Jet{math.Acos(x), -asin[1], -asin[2]}
		}
		return asin
	}
	switch sin, cos := math.Sincos(x); op {
	case Sin:
		return a.compose(sin, cos, -sin)
	case Cos:
		return a.compose(cos, -sin, -cos)
	default:
		return a.compose(sin/cos, 1/(cos*cos), 2*sin/(cos*cos*cos))
	}
}

// finite returns the jet with each entry that is infinite made undefined.
func finite(a Jet) Jet {
	for i, x := range a {
		if math.IsInf(x, 0) {
			a[i] = math.NaN()
		}
	}
	return a
}

// AlongParameter is the pose of a formula that depends on t alone.
type AlongParameter struct {
	Pose
	T float64
}

// Parameter implements [Pose], with derivatives by t.
func (a AlongParameter) Parameter() Jet { return Jet{a.T, 1} }
