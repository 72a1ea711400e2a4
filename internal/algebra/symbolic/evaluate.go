package symbolic

// From an expression to its exact value. A decimal literal is the fraction that
// it spells; no float is ever turned into one.

import (
	"fmt"
	"math"
	"math/big"

	"linkwise/internal/text/expr"
)

// Evaluator gives expressions their values in a table.
type Evaluator struct {
	*Table
	units  expr.Units
	lookup func(name string) Value
	known  map[*expr.Node]Value
	powers []opaquePower
}

// opaquePower remembers a power that is no square root, so that it is one
// symbol however often it is written.
type opaquePower struct {
	base, exponent, value Value
}

// NewEvaluator returns an evaluator for the given units, in which lookup gives
// names their values.
func NewEvaluator(t *Table, units expr.Units, lookup func(name string) Value) *Evaluator {
	return &Evaluator{Table: t, units: units, lookup: lookup, known: map[*expr.Node]Value{}}
}

// Value returns that of an expression which has a finite value in floating
// point. A nil expression is zero.
func (e *Evaluator) Value(n *expr.Node) Value {
	v, ok := e.known[n]
	if !ok && n != nil {
		e.meter.Spend(termCost)
		var args [2]Value
		for i, arg := range n.Args {
			args[i] = e.Value(arg)
		}
		v = e.apply(n, args[0], args[1])
		e.known[n] = v
	}
	return v
}

// Angle returns the sine and cosine of a value in the evaluator's unit of angle.
func (e *Evaluator) Angle(v Value) Angle {
	unit := e.size(e.units.Angle)
	return e.sincos(e.Mul(v, unit), unit)
}

// Turns returns how many full turns an angle in the evaluator's unit is.
func (e *Evaluator) Turns(v Value) Value {
	return e.Mul(e.Mul(v, e.size(e.units.Angle)), e.Inverse(Of(e.pi))).Scale(big.NewRat(1, 2))
}

// size returns a unit in nanometres or in radians.
func (e *Evaluator) size(u expr.Unit) Value {
	switch {
	case u.Quantity == expr.Length:
		return Int(int64(u.Size))
	case u.Name == "rad":
		return Int(1)
	}
	return Of(e.pi).Scale(big.NewRat(int64(u.Size), 180))
}

func (e *Evaluator) apply(n *expr.Node, a, b Value) Value {
	switch n.Op {
	case expr.Name:
		return e.lookup(n.Text)
	case expr.Pi:
		return Of(e.pi)
	case expr.Negate:
		return a.Neg()
	case expr.Add:
		return a.Add(b)
	case expr.Subtract:
		return a.Sub(b)
	case expr.Multiply:
		return e.Mul(a, b)
	case expr.Divide:
		return e.Mul(a, e.Inverse(b))
	case expr.Power:
		return e.raise(a, b)
	case expr.Call:
		return e.call(n.Text, a, b)
	case expr.WithUnit:
		from, _ := expr.FindUnit(n.Text)
		return e.Mul(e.Mul(a, e.size(from)), e.Inverse(e.size(e.units.Of(from.Quantity))))
	}
	c, ok := new(big.Rat).SetString(n.Text)
	if !ok {
		e.meter.Fail(fmt.Errorf("the number %s is too long to keep exactly; shorten it", n.Text))
	}
	return Rat(c)
}

func (e *Evaluator) raise(base, exponent Value) Value {
	if q, ok := exponent.Rational(); ok && q.Num().BitLen() < 16 {
		switch d := q.Denom(); {
		case q.Sign() < 0:
			return e.Inverse(e.raise(base, exponent.Neg()))
		case q.IsInt():
			return e.power(base, int(q.Num().Int64()))
		case d.Bit(0) == 0:
			return e.raise(e.Sqrt(base), exponent.Add(exponent))
		}
	}
	for _, p := range e.powers {
		if p.base.Equal(base) && p.exponent.Equal(exponent) {
			return p.value
		}
	}
	x, _ := e.Approx(base)
	y, _ := e.Approx(exponent)
	value := Of(e.add(Symbol{Kind: Opaque, Nameless: true, Role: max(e.RoleOf(base), e.RoleOf(exponent)), Approx: math.Pow(x, y)}))
	e.powers = append(e.powers, opaquePower{base, exponent, value})
	return value
}

func (e *Evaluator) call(function string, a, b Value) Value {
	other := func() Value { return e.Sqrt(Int(1).Sub(e.Mul(a, a))) }
	var angle Angle
	switch function {
	case "abs":
		return e.Abs(a)
	case "sqrt":
		return e.Sqrt(a)
	case "sin":
		return e.Angle(a).Sin
	case "cos":
		return e.Angle(a).Cos
	case "tan":
		angle = e.Angle(a)
		return e.Mul(angle.Sin, e.Inverse(angle.Cos))
	case "asin":
		angle = Angle{a, other()}
	case "acos":
		angle = Angle{other(), a}
	default:
		if function == "atan" {
			b = Int(1)
		}
		scale := e.Inverse(e.Sqrt(e.Mul(a, a).Add(e.Mul(b, b))))
		angle = Angle{e.Mul(a, scale), e.Mul(b, scale)}
	}
	return e.Mul(e.arc(angle), e.Inverse(e.size(e.units.Angle)))
}
