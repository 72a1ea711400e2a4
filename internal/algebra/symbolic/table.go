// Package symbolic evaluates expressions exactly. A value is a polynomial over
// the rationals in the symbols of a table: variables, sines and cosines, square
// roots, reciprocals and a few transcendental numbers.
//
// Every relation that the table states is true of the numbers that its symbols
// stand for, but the table may not know every relation. [Table.Reduction]
// supplies the rest, by mapping the numbers themselves into prime fields.
package symbolic

import (
	"errors"
	"math"
	"math/big"
	"slices"

	"linkwise/internal/run/work"
)

// Kind is what a symbol stands for.
type Kind int

const (
	Variable Kind = iota // the one called Name
	Sine                 // of the angle called Name; its cosine is the next symbol
	Cosine
	Root       // the positive square root of Of
	Reciprocal // of Of
	Pi
	Opaque // a number of which only the approximate value is known
)

// Role says who chooses a symbol's value. A symbol made of others has the
// greatest of their roles.
type Role int

const (
	Constant  Role = iota
	Parameter      // a named number that stays open
	Unknown        // to be solved for
)

// Symbol is an indeterminate of a table.
type Symbol struct {
	Kind Kind
	Role Role
	Name string
	Of   Value
	// Approx is its value, with each parameter at the value it was given.
	Approx float64
	// Nameless marks one that can only be shown by that value.
	Nameless bool

	square  Value  // what its square is rewritten to, if not zero
	cancels int    // the symbol that is its reciprocal, or -1
	angle   term   // of a Sine that is no unknown, in radians
	arc     *Angle // of an Opaque that is an angle in radians, found from its sine and cosine
}

// maxSymbols bounds a table, far beyond what a Gröbner basis can be found for.
const maxSymbols = 3000

// ErrTooLarge ends a computation with too many symbols or too long a number.
var ErrTooLarge = errors.New("the equations are too large to write out")

// Table holds symbols and multiplies values. It charges its work to a meter,
// through which it also fails, so it computes only within [work.Run].
type Table struct {
	Symbols []Symbol
	// Signed records that a sign was taken from the values given to parameters.
	Signed bool
	// Close records that a number was too near zero for its sign to be sure.
	Close bool

	meter     *work.Meter
	pi        int
	relations []Value // between an angle and its fractions
	classes   []squareClass
}

// NewTable returns a table that knows only π.
func NewTable(meter *work.Meter) *Table {
	t := &Table{meter: meter}
	t.pi = t.add(Symbol{Kind: Pi, Approx: math.Pi})
	return t
}

func (t *Table) add(s Symbol) int {
	if len(t.Symbols) == maxSymbols {
		t.meter.Fail(ErrTooLarge)
	}
	s.cancels = -1
	t.Symbols = append(t.Symbols, s)
	return len(t.Symbols) - 1
}

// NewVariable returns the index of a new variable.
func (t *Table) NewVariable(role Role, name string, approx float64) int {
	return t.add(Symbol{Kind: Variable, Role: role, Name: name, Approx: approx})
}

// NewAngle returns the index of the sine of a new angle, of about the given
// size in radians. Its cosine follows it.
func (t *Table) NewAngle(role Role, name string, approx float64) int {
	sin, cos := math.Sincos(approx)
	i := t.add(Symbol{Kind: Sine, Role: role, Name: name, Approx: sin})
	t.add(Symbol{Kind: Cosine, Role: role, Name: name, Approx: cos, square: Int(1).Sub(t.Mul(Of(i), Of(i)))})
	return i
}

// RoleOf returns the greatest role among the symbols of v.
func (t *Table) RoleOf(v Value) (role Role) {
	for _, i := range v.symbols() {
		role = max(role, t.Symbols[i].Role)
	}
	return role
}

// Approx returns v in floating point, and the sum of the sizes of its terms.
func (t *Table) Approx(v Value) (x, size float64) {
	for _, term := range v {
		y, _ := term.coef.Float64()
		for _, i := range term.monomial {
			y *= t.Symbols[i].Approx
		}
		x, size = x+y, size+math.Abs(y)
	}
	return x, size
}

// rounding is the fraction of its terms' size under which a sum in floating
// point may be zero.
const rounding = 1e-13

// Abs returns v or −v, whichever is positive.
func (t *Table) Abs(v Value) Value {
	x, size := t.Approx(v)
	if t.RoleOf(v) == Parameter {
		t.Signed = true
	} else if len(v) > 0 && (math.IsNaN(x) || math.Abs(x) <= rounding*size) {
		t.Close = true
	}
	if x < 0 {
		return v.Neg()
	}
	return v
}

// Needed returns, in ascending order, the symbols of the values together with
// those that they are defined by.
func (t *Table) Needed(values []Value) []int {
	needed := make([]bool, len(t.Symbols))
	mark := func(v Value) {
		for _, i := range v.symbols() {
			needed[i] = true
		}
	}
	for _, v := range values {
		mark(v)
	}
	var list []int
	for i, s := range slices.Backward(t.Symbols) {
		switch {
		case s.Kind == Cosine && (needed[i] || needed[i-1]):
			needed[i], needed[i-1] = true, true
		case needed[i]:
			mark(s.Of)
		}
		if needed[i] {
			list = append(list, i)
		}
	}
	slices.Reverse(list)
	return list
}

// Relation returns the value that is zero by the definition of a symbol, or
// nil if it has none. A sine's is its cosine's.
func (t *Table) Relation(i int) Value {
	switch s := &t.Symbols[i]; {
	case s.square != nil:
		return Value{{monomial([]rune{rune(i), rune(i)}), big.NewRat(1, 1)}}.Sub(s.square)
	case s.Kind == Reciprocal:
		relation := Int(-1)
		for _, a := range s.Of {
			relation = relation.Add(Value{{a.monomial + monomial(rune(i)), a.coef}})
		}
		return relation
	}
	return nil
}

// Relations returns the known relations between the given symbols, which are
// in ascending order and include all that they need.
func (t *Table) Relations(symbols []int) (relations []Value) {
	for _, i := range symbols {
		if r := t.Relation(i); r != nil {
			relations = append(relations, r)
		}
	}
	missing := func(i int) bool { return !slices.Contains(symbols, i) }
	for _, r := range t.relations {
		if !slices.ContainsFunc(r.symbols(), missing) {
			relations = append(relations, r)
		}
	}
	return relations
}
