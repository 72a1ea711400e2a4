package quantity

import (
	"math"

	"linkwise/internal/numeric/taylor"
)

// Series returns the Taylor series of a formula that depends on t alone.
func (q *Quantity) Series(t float64) taylor.Series {
	switch q.Op {
	case Constant:
		return taylor.Series{q.Value}
	case Parameter:
		return taylor.Series{t, 1}
	}
	a, one := q.Args[0].Series(t), taylor.Series{1}
	var b taylor.Series
	if len(q.Args) == 2 {
		b = q.Args[1].Series(t)
	}
	switch q.Op {
	case Add:
		return a.Plus(b)
	case Subtract:
		return a.Plus(b.Scale(-1))
	case Multiply:
		return a.Times(b)
	case Divide:
		return a.Over(b)
	case Power:
		if q.Args[1].Op == Constant {
			return a.Power(b[0])
		}
		return a.Log().Times(b).Exp()
	case Min, Max:
		if (a[0] < b[0]) == (q.Op == Min) || math.IsNaN(a[0]) {
			return a
		}
		return b
	case Abs:
		return a.Scale(math.Copysign(1, a[0]))
	case Sqrt:
		return a.Power(0.5)
	case Exp:
		return a.Exp()
	case Log:
		return a.Log()
	case Atan:
		return taylor.Atan2(a, one)
	case Atan2:
		return taylor.Atan2(a, b)
	case Asin:
		return taylor.Atan2(a, one.Plus(a.Times(a).Scale(-1)).Power(0.5))
	case Acos:
		return taylor.Atan2(one.Plus(a.Times(a).Scale(-1)).Power(0.5), a)
	}
	switch sin, cos := a.Sincos(); q.Op {
	case Sin:
		return sin
	case Cos:
		return cos
	default:
		return sin.Over(cos)
	}
}
