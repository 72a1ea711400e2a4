package expr

// What an expression measures. A bare number may stand for a length, an angle
// or a ratio, so this is no full dimensional analysis: it draws a conclusion
// only where the units that are written leave no doubt.

// Quantity is what a value measures.
type Quantity int

const (
	Plain   Quantity = iota // a number with no unit, or a ratio
	Length                  // certainly a length
	Angle                   // certainly an angle
	Unknown                 // possibly either, or a product of them
)

// String returns the quantity as a noun with its article.
func (q Quantity) String() string {
	return [...]string{"a plain number", "a length", "an angle", "a number"}[q]
}

// Certain reports whether q is a length or an angle.
func (q Quantity) Certain() bool { return q == Length || q == Angle }

// Quantity returns what n measures. It is an *[Error] to add a length to an
// angle, take the sine of a length, or give a value two units.
func (n *Node) Quantity(scope Scope) (Quantity, error) {
	var args [2]Quantity
	for i, arg := range n.Args {
		var err error
		if args[i], err = arg.Quantity(scope); err != nil {
			return Unknown, err
		}
	}
	a, b := args[0], args[1]
	switch n.Op {
	case Name:
		if _, q, _ := scope.Lookup(n.Text); q.Certain() {
			return q, nil
		}
		return Unknown, nil
	case Add, Subtract:
		return sumOf(a, b)
	case Multiply, Divide, Power:
		return productOf(n.Op, a, b), nil
	case Call:
		return n.resultOf(a)
	case WithUnit:
		if a.Certain() {
			return Unknown, fail("leave "+n.Text+" out", "%s is given a second unit", a)
		}
		unit, _ := FindUnit(n.Text)
		return unit.Quantity, nil
	}
	return a, nil
}

func sumOf(a, b Quantity) (Quantity, error) {
	switch {
	case a.Certain() && b.Certain() && a != b:
		return Unknown, fail("check the units", "a length and an angle cannot be added or subtracted")
	case a.Certain() || b == Plain:
		return a, nil
	}
	return b, nil
}

func productOf(op Op, a, b Quantity) Quantity {
	switch {
	case b == Plain && (op != Power || a == Plain):
		return a
	case op == Multiply && a == Plain:
		return b
	case op == Divide && a == b && a.Certain():
		return Plain
	}
	return Unknown
}

// resultOf returns what a call measures, given what its first argument does.
func (n *Node) resultOf(arg Quantity) (Quantity, error) {
	switch {
	case n.TakesAngle() && arg == Length:
		return Unknown, fail("check the units", "%s takes an angle, not a length", n.Text)
	case n.TakesAngle():
		return Plain, nil
	case n.Text == "abs", n.Text == "sqrt" && arg == Plain:
		return arg, nil
	case n.Text == "sqrt":
		return Unknown, nil
	}
	return Angle, nil
}

// Imply calls found for each name whose quantity follows from n's measuring q:
// the terms of a sum, the one named factor of a product, the sides under
// Pythagoras's root, and whatever a sine, cosine or tangent is taken of.
func (n *Node) Imply(q Quantity, found func(name string, q Quantity)) { n.imply(q, 1, found) }

// imply is Imply for an n that measures the given power of q.
func (n *Node) imply(q Quantity, power float64, found func(string, Quantity)) {
	if n.Op == Name && q.Certain() && power == 1 {
		found(n.Text, q)
	}
	for i, arg := range n.Args {
		switch {
		case n.TakesAngle():
			arg.imply(Angle, 1, found)
		case q == Angle && n.Op == Multiply && n.Args[1-i].wholeTurn(): // what multiplies it is a count
			arg.imply(Unknown, 1, found)
		case n.Op == Negate, n.Op == Add, n.Op == Subtract, n.Op == Call && n.Text == "abs",
			n.Op == Multiply && n.Args[1-i].ratio(), n.Op == Divide && i == 0 && n.Args[1].ratio():
			arg.imply(q, power, found)
		case n.Op == Call && n.Text == "sqrt":
			arg.imply(q, 2*power, found)
		case n.Op == Power && i == 0 && n.Args[1].Op == Number:
			arg.imply(q, power/n.Args[1].value, found)
		default:
			arg.imply(Unknown, 1, found)
		}
	}
}

func (n *Node) wholeTurn() bool {
	return n.Op == Number && n.value == 360 || n.Op == Negate && n.Args[0].wholeTurn()
}

// ratio reports whether n has no names or units outside trigonometric functions.
func (n *Node) ratio() bool {
	if n.TakesAngle() {
		return true
	}
	for i := len(n.Args) - 1; i >= 0; i-- {
		if !n.Args[i].ratio() {
			return false
		}
	}
	return n.Op != Name && n.Op != WithUnit
}
