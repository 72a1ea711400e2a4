package symbolic

// Arithmetic on values. A product is rewritten at once, so that no root and no
// cosine is ever squared and no symbol stands beside its reciprocal.

import (
	"maps"
	"math/big"
	"slices"

	"linkwise/internal/algebra/poly"
)

// monomial is a product of symbols: each index is a rune, repeated by its
// power, in ascending order. Unlike a ring's monomials it stays valid while
// the table grows.
type monomial string

type term struct {
	monomial monomial
	coef     *big.Rat
}

// Value is a sum of terms in the order of their monomials. It is never changed
// once made, and nil is zero.
type Value []term

// Int returns a whole number.
func Int(n int64) Value { return Rat(big.NewRat(n, 1)) }

// Rat returns a rational number.
func Rat(c *big.Rat) Value {
	if c.Sign() == 0 {
		return nil
	}
	return Value{{"", c}}
}

// Of returns the symbol with the given index.
func Of(symbol int) Value { return Value{{monomial(rune(symbol)), big.NewRat(1, 1)}} }

// Rational returns v as a fraction, and whether it is one.
func (v Value) Rational() (*big.Rat, bool) {
	if len(v) == 0 {
		return new(big.Rat), true
	}
	return v[0].coef, len(v) == 1 && v[0].monomial == ""
}

// Equal reports whether v and w are the same polynomial.
func (v Value) Equal(w Value) bool {
	return slices.EqualFunc(v, w, func(a, b term) bool { return a.monomial == b.monomial && a.coef.Cmp(b.coef) == 0 })
}

// Add returns v + w.
func (v Value) Add(w Value) (sum Value) {
	for len(v) > 0 && len(w) > 0 {
		switch a, b := v[0], w[0]; {
		case a.monomial < b.monomial:
			sum, v = append(sum, a), v[1:]
		case a.monomial > b.monomial:
			sum, w = append(sum, b), w[1:]
		default:
			if c := new(big.Rat).Add(a.coef, b.coef); c.Sign() != 0 {
				sum = append(sum, term{a.monomial, c})
			}
			v, w = v[1:], w[1:]
		}
	}
	return append(append(sum, v...), w...)
}

// Sub returns v − w.
func (v Value) Sub(w Value) Value { return v.Add(w.Neg()) }

// Neg returns −v.
func (v Value) Neg() (negated Value) {
	for _, a := range v {
		negated = append(negated, term{a.monomial, new(big.Rat).Neg(a.coef)})
	}
	return negated
}

// Scale returns c·v.
func (v Value) Scale(c *big.Rat) (scaled Value) {
	if c.Sign() == 0 {
		return nil
	}
	for _, a := range v {
		scaled = append(scaled, term{a.monomial, new(big.Rat).Mul(a.coef, c)})
	}
	return scaled
}

// symbols returns those that occur in v, in ascending order.
func (v Value) symbols() (list []int) {
	for _, a := range v {
		for _, i := range a.monomial {
			if at, found := slices.BinarySearch(list, int(i)); !found {
				list = slices.Insert(list, at, int(i))
			}
		}
	}
	return list
}

// by returns v as a polynomial in one symbol: at least two coefficients, in
// rising powers.
func (v Value) by(symbol int) []Value {
	coefficients := make([]Value, 2)
	for _, a := range v {
		all := []rune(a.monomial)
		power := len(all)
		rest := slices.DeleteFunc(all, func(i rune) bool { return int(i) == symbol })
		for power -= len(rest); power >= len(coefficients); {
			coefficients = append(coefficients, nil)
		}
		coefficients[power] = coefficients[power].Add(Value{{monomial(rest), a.coef}})
	}
	return coefficients
}

// In returns v as a polynomial of a ring, given each symbol's position there.
func (v Value) In(ring *poly.Ring, position []int) poly.Poly {
	terms := make([]poly.Term, len(v))
	for k, a := range v {
		terms[k] = poly.Term{Coef: a.coef, Exp: make(poly.Monomial, ring.Len())}
		for _, i := range a.monomial {
			terms[k].Exp[position[i]]++
		}
	}
	return ring.FromTerms(terms)
}

// Limits on one product.
const (
	maxBits   = 1 << 14
	maxDegree = 2000
	maxTerms  = 200_000
)

// termCost is the work of multiplying two terms, in the meter's units.
const termCost = 800

// Mul returns v·w.
func (t *Table) Mul(v, w Value) Value {
	if len(v) == 0 || len(w) == 0 {
		return nil
	}
	sum := make(map[monomial]*big.Rat, len(v)+len(w))
	for _, a := range v {
		for _, b := range w {
			t.accumulate(sum, []rune(a.monomial+b.monomial), new(big.Rat).Mul(a.coef, b.coef))
		}
	}
	var product Value
	for _, m := range slices.Sorted(maps.Keys(sum)) {
		if sum[m].Sign() != 0 {
			product = append(product, term{m, sum[m]})
		}
	}
	return product
}

// accumulate adds c times a product of symbols to a sum, and takes over both.
func (t *Table) accumulate(sum map[monomial]*big.Rat, factors []rune, c *big.Rat) {
	bits := c.Num().BitLen() + c.Denom().BitLen()
	if t.meter.Spend(termCost + 8*bits); bits > maxBits || len(factors) > maxDegree || len(sum) > maxTerms {
		t.meter.Fail(ErrTooLarge)
	}
	slices.Sort(factors)
	for k := 0; k < len(factors); k++ {
		if other := t.Symbols[factors[k]].cancels; other > int(factors[k]) {
			if at, found := slices.BinarySearch(factors, rune(other)); found {
				factors = slices.Delete(slices.Delete(factors, at, at+1), k, k+1)
				k--
			}
		}
	}
	for k := 1; k < len(factors); k++ {
		if square := t.Symbols[factors[k]].square; square != nil && factors[k] == factors[k-1] {
			for _, a := range square {
				t.accumulate(sum, slices.Concat(factors[:k-1], factors[k+1:], []rune(a.monomial)), new(big.Rat).Mul(c, a.coef))
			}
			return
		}
	}
	m := monomial(factors)
	if old := sum[m]; old != nil {
		c.Add(c, old)
	}
	sum[m] = c
}

// power returns v to a power that is not negative.
func (t *Table) power(v Value, n int) Value {
	product := Int(1)
	for range n {
		product = t.Mul(product, v)
	}
	return product
}
