package expr

// Evaluation in floating point.

import (
	"fmt"
	"math"
)

// Scope gives names their meaning.
type Scope interface {
	// Lookup returns the value of a name and what it is known to measure, and
	// whether there is such a name.
	Lookup(name string) (float64, Quantity, bool)
}

// Eval returns the finite value of n in the given units, which are also those
// of its bare numbers, its names and its trigonometry. Any error is an *[Error].
func (n *Node) Eval(u Units, scope Scope) (float64, error) {
	x, err := n.eval(&u, scope)
	if err != nil {
		return 0, err
	}
	if x == 0 {
		return 0, nil // never the negative zero, which prints as -0
	}
	return x, nil
}

func (n *Node) eval(u *Units, scope Scope) (float64, *Error) {
	var args [2]float64
	for i, arg := range n.Args {
		var err *Error
		if args[i], err = arg.eval(u, scope); err != nil {
			return 0, err
		}
	}
	x, err := n.apply(args[0], args[1], u, scope)
	if err == nil && (math.IsInf(x, 0) || math.IsNaN(x)) {
		err = fail("check its exponents", "the value is too large to compute")
	}
	return x, err
}

// apply returns the value of n, given those of its arguments.
func (n *Node) apply(a, b float64, u *Units, scope Scope) (float64, *Error) {
	switch n.Op {
	case Name:
		x, _, ok := scope.Lookup(n.Text)
		if !ok {
			return 0, fail("", "%q is not defined", n.Text)
		}
		return x, nil
	case Pi:
		return math.Pi, nil
	case Negate:
		return -a, nil
	case Add:
		return a + b, nil
	case Subtract:
		return a - b, nil
	case Multiply:
		return a * b, nil
	case Divide:
		if b == 0 {
			return 0, fail("check the divisor", "the expression divides by zero")
		}
		return a / b, nil
	case Power:
		return power(a, b)
	case Call:
		return call(n.Text, a, b, u)
	case WithUnit:
		from, _ := FindUnit(n.Text)
		if _, _, taken := scope.Lookup(n.Text); taken && n.Text != from.Word {
			return 0, fail(fmt.Sprintf("write * %s to multiply, or %s for the unit", n.Text, from.Word), "%q is both a unit and a name", n.Text)
		}
		if to := u.Of(from.Quantity); to != from {
			a = a * from.Size / to.Size
		}
		return a, nil
	}
	return n.value, nil
}

func power(base, exponent float64) (float64, *Error) {
	switch {
	case math.Abs(exponent) > MaxExponent:
		return 0, fail(fmt.Sprintf("keep it between -%d and %[1]d", MaxExponent), "the exponent %g is too large", exponent)
	case base == 0 && exponent < 0:
		return 0, fail("check the base", "a negative power of zero divides by zero")
	case base < 0 && exponent != math.Trunc(exponent):
		return 0, fail("use abs, or a whole exponent", "%g has no real power %g", base, exponent)
	}
	return math.Pow(base, exponent), nil
}

func call(function string, a, b float64, u *Units) (float64, *Error) {
	const rounding = 1e-14 // by which a computed sine or cosine may pass 1
	var radians float64
	switch function {
	case "abs":
		return math.Abs(a), nil
	case "sqrt":
		if a < 0 {
			return 0, fail("check the values under the root", "%g has no real square root", a)
		}
		return math.Sqrt(a), nil
	case "sin", "cos", "tan":
		sin, cos := u.Sincos(a)
		switch {
		case function == "sin":
			return sin, nil
		case function == "cos":
			return cos, nil
		case cos == 0:
			return 0, fail("use sin and cos", "the tangent of %g %s is infinite", a, u.Angle.Name)
		}
		return sin / cos, nil
	case "asin", "acos":
		if math.Abs(a) > 1+rounding {
			return 0, fail("keep it between -1 and 1", "%g has no %s", a, function)
		}
		if a = max(-1, min(a, 1)); function == "asin" {
			radians = math.Asin(a)
		} else {
			radians = math.Acos(a)
		}
	case "atan":
		radians = math.Atan(a)
	case "atan2":
		if a == 0 && b == 0 {
			return 0, fail("check its two values", "atan2(0, 0) has no direction")
		}
		if a == 0 {
			a = 0 // a negative zero would turn half a turn into minus half a turn
		}
		radians = math.Atan2(a, b)
	}
	return radians / u.Radians(), nil
}
