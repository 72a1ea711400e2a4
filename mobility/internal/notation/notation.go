// Package notation writes a system's polynomials in the user's own names, with
// sines, cosines and roots in place of the ring's symbols. A name is only ever
// text: it cannot become markup or a command.
package notation

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"linkwise/internal/algebra/poly"
	"linkwise/internal/algebra/symbolic"
	"linkwise/internal/text/words"
	"linkwise/mobility/internal/algebra"
)

// Style is a way of writing formulas.
type Style int

const (
	Plain   Style = iota // as in a mechanism file: 2*sqrt(3)*x^2 - 1
	Typeset              // for reading: 2·√3·x² − 1
	latex                // math mode, in which lines can break
)

// signs holds what differs between the styles.
var signs = [...]struct{ space, minus, times, pi, open, close string }{
	Plain:   {" ", "-", "*", "pi", "(", ")"},
	Typeset: {" ", "−", "·", "π", "(", ")"},
	latex:   {"\n", "-", `\,\*`, `\pi`, `\bigl(`, `\bigr)`},
}

// Writer writes polynomials whose variables are a system's, in any sequence
// that keeps the unknowns first.
type Writer struct {
	System *algebra.System
	Style  Style

	names []string // of each symbol, in the latex style
}

// Poly returns p with the coefficient of each monomial in the unknowns gathered.
func (w Writer) Poly(p poly.Poly) string { return w.join(w.terms(p)) }

// summand is a term without its sign.
type summand struct {
	negative bool
	text     string
}

func (w Writer) join(terms []summand) string {
	var b strings.Builder
	s := signs[w.Style]
	for i, t := range terms {
		switch {
		case i > 0 && t.negative:
			b.WriteString(s.space + s.minus + " ")
		case i > 0:
			b.WriteString(s.space + "+ ")
		case t.negative:
			b.WriteString(s.minus)
		}
		b.WriteString(t.text)
	}
	return cmp.Or(b.String(), "0")
}

func (w Writer) terms(p poly.Poly) (list []summand) {
	n := w.System.Unknowns
	if p.Ring().Len() < n || len(p.Variables()) == 0 || w.home(p.Ring(), 0) >= n {
		n = 0
	}
	for _, part := range algebra.Collect(p, n) {
		c := part.Coefficient
		if len(c.Terms()) == 1 || part.Monomial.Degree() == 0 {
			for _, t := range c.Terms() {
				list = append(list, w.term(p.Ring(), t.Coef, slices.Concat(part.Monomial, t.Exp[n:])))
			}
			continue
		}
		negative := c.Lead().Coef.Sign() < 0
		if negative {
			c = c.Neg()
		}
		s := signs[w.Style]
		list = append(list, summand{negative, s.open + w.Poly(c) + s.close + s.times + w.term(p.Ring(), big.NewRat(1, 1), part.Monomial).text})
	}
	return list
}

// home returns the position in the system's ring of another ring's variable.
func (w Writer) home(ring *poly.Ring, i int) int {
	at, _ := w.System.Ring.Index(ring.Name(i))
	return at
}

// term writes the number, the constants, the parameters and then the unknowns.
// Roots of whole numbers go under one sign, and reciprocals become divisors.
func (w Writer) term(ring *poly.Ring, c *big.Rat, exponents poly.Monomial) summand {
	var groups [3][]string
	var divisors []string
	radicand := big.NewRat(1, 1)
	for i, power := range exponents {
		if power == 0 {
			continue
		}
		at := w.home(ring, i)
		switch symbol := w.System.Symbols[at]; {
		case symbol.Kind == symbolic.Root && symbol.Of.IsConstant() && power == 1:
			radicand.Mul(radicand, symbol.Of.Lead().Coef)
		case symbol.Kind == symbolic.Reciprocal:
			divisors = append(divisors, w.raised(w.operand(symbol.Of), power))
		case at < w.System.Unknowns:
			groups[2] = append(groups[2], w.power(at, power))
		case at < w.System.Unknowns+w.System.Parameters:
			groups[1] = append(groups[1], w.power(at, power))
		default:
			groups[0] = append(groups[0], w.power(at, power))
		}
	}
	factors := slices.Concat(groups[:]...)
	if whole := radicand.RatString(); whole != "1" {
		factors = slices.Insert(factors, 0, w.root(whole, true))
	}
	if number := symbolic.Decimal(new(big.Rat).Abs(c)); number != "1" || len(factors) == 0 {
		if w.Style == latex {
			number = latexNumber(number)
		}
		factors = slices.Insert(factors, 0, number)
	}
	return summand{c.Sign() < 0, strings.Join(append([]string{strings.Join(factors, signs[w.Style].times)}, divisors...), "/")}
}

// operand returns p, in brackets unless it is a single symbol.
func (w Writer) operand(p poly.Poly) string {
	if len(p.Terms()) == 1 && p.Degree() == 1 && p.Equal(p.Monic()) {
		return w.Poly(p)
	}
	return signs[w.Style].open + w.Poly(p) + signs[w.Style].close
}

// root returns the square root of a whole number or of any other formula.
func (w Writer) root(radicand string, whole bool) string {
	switch {
	case w.Style == latex:
		return latexRoot(radicand, whole)
	case w.Style == Plain:
		return "sqrt(" + radicand + ")"
	case whole:
		return "√" + radicand
	}
	return "√(" + radicand + ")"
}

var superscripts = strings.NewReplacer("0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹")

func (w Writer) raised(base string, power int32) string {
	digits := strconv.Itoa(int(power))
	switch {
	case power == 1:
		return base
	case w.Style == latex:
		return base + "^{" + digits + "}"
	case w.Style == Plain:
		return base + "^" + digits
	}
	return base + superscripts.Replace(digits)
}

// Symbol returns the variable at a position of the system's ring.
func (w Writer) Symbol(at int) string { return w.power(at, 1) }

func (w Writer) power(at int, power int32) string {
	symbol := w.System.Symbols[at]
	name := symbol.Name
	if w.Style == latex {
		name = w.names[at]
	}
	switch symbol.Kind {
	case symbolic.Sine, symbolic.Cosine:
		function := "sin"
		if symbol.Kind == symbolic.Cosine {
			function = "cos"
		}
		switch w.Style {
		case Plain:
			return w.raised(function+"("+name+")", power)
		case latex:
			function = `\` + function
		}
		return w.raised(function, power) + "(" + name + ")"
	case symbolic.Root:
		if symbol.Of.IsConstant() {
			name = w.root(symbol.Of.Lead().Coef.RatString(), true)
		} else {
			name = w.root(w.Poly(symbol.Of), false)
		}
	case symbolic.Reciprocal:
		name = "1/" + w.operand(symbol.Of)
	case symbolic.Pi:
		name = signs[w.Style].pi
	case symbolic.Opaque:
		if name = fmt.Sprintf("[≈%s]", words.Number(symbol.Approx, 8)); w.Style == latex {
			name = latexWord(name)
		}
	}
	return w.raised(name, power)
}

// Condition returns p = 0 for a polynomial without unknowns, with terms moved
// across so that few are negative.
func (w Writer) Condition(p poly.Poly) string {
	var positive, negative []poly.Term
	terms := p.Terms()
	for _, t := range terms {
		if t.Coef.Sign() > 0 {
			positive = append(positive, t)
		} else {
			negative = append(negative, t)
		}
	}
	left := positive
	switch {
	case len(terms) == 2:
		left = []poly.Term{slices.MaxFunc(terms, byName)}
	case len(positive) == 0 || len(negative) > 0 && len(negative) < len(positive):
		left = negative
	}
	side := p.Ring().FromTerms(slices.Clone(left))
	return w.sides(side, side.Sub(p), "")
}

// byName ranks first the term that has the earliest variable.
func byName(a, b poly.Term) int { return slices.Compare(a.Exp, b.Exp) }

// sides returns left = right, scaled so that the left leads with a plus, or
// with no number at all if it is one term.
func (w Writer) sides(left, right poly.Poly, sign string) string {
	scale := big.NewRat(int64(left.Lead().Coef.Sign()), 1)
	if len(left.Terms()) == 1 && len(right.Terms()) == 1 {
		scale.Inv(left.Lead().Coef)
	}
	left, right = left.Scale(scale), right.Scale(scale)
	if sign != "" && right.Lead().Coef.Sign() < 0 {
		right = right.Neg()
	}
	if s := signs[w.Style]; sign != "" && len(right.Terms()) > 1 {
		return w.Poly(left) + " = " + sign + s.open + w.Poly(right) + s.close
	}
	return w.Poly(left) + " = " + sign + w.Poly(right)
}

// Either returns "p = 0 or q = 0" as one equation with ±, and whether the two
// differ only in the signs of some terms, so that it can.
func (w Writer) Either(p, q poly.Poly) (string, bool) {
	half := big.NewRat(1, 2)
	left, right := p.Add(q).Scale(half), p.Sub(q).Scale(half)
	l, r := left.Terms(), right.Terms()
	if len(l) == 0 || len(r) == 0 || len(l)+len(r) != len(p.Terms()) || len(p.Terms()) != len(q.Terms()) {
		return "", false
	}
	if byName(slices.MaxFunc(l, byName), slices.MaxFunc(r, byName)) < 0 {
		left, right = right, left
	}
	return w.sides(left, right, "±"), true
}
