// Package hilbert measures monomial ideals: their Hilbert series, dimension,
// degree and independent variables. The series comes from splitting on a pivot
// (Bigatti, Computation of Hilbert-Poincaré series, 1997).
package hilbert

import (
	"slices"

	"linkwise/internal/poly"
)

// A Series counts, degree by degree, the monomials outside a monomial ideal. It
// is the numerator divided by (1-t) to the power of the number of variables.
type Series struct {
	numerator []int64 // by ascending power of t
	variables int
}

// Of returns the series of the ideal that the monomials generate in a ring of
// n variables. It calls spend with the units of work done as it goes.
func Of(generators []poly.Monomial, n int, spend func(units int)) Series {
	return Series{numerator(minimal(generators), n, spend), n}
}

// minimal returns the monomials that no other divides, each once.
func minimal(gens []poly.Monomial) []poly.Monomial {
	keys := make([]uint64, len(gens))
	for i, g := range gens {
		keys[i] = uint64(g.Degree())<<32 | uint64(i)
	}
	slices.Sort(keys)
	var kept []poly.Monomial
	var masks []uint64
candidates:
	for _, key := range keys {
		g, mask := gens[uint32(key)], uint64(0)
		for v, e := range g {
			mask |= uint64(min(e, 1)) << (v & 63)
		}
		for i, m := range masks {
			if m&^mask == 0 && kept[i].Divides(g) {
				continue candidates
			}
		}
		kept, masks = append(kept, g), append(masks, mask)
	}
	return kept
}

// addShifted returns a + sign·t^shift·b, in a's storage.
func addShifted(a, b []int64, sign int64, shift int) []int64 {
	a = append(a, make([]int64, max(0, len(b)+shift-len(a)))...)
	for i, c := range slices.Backward(b) {
		a[i+shift] += sign * c
	}
	return a
}

// numerator returns the numerator for minimal generators.
func numerator(gens []poly.Monomial, n int, spend func(int)) []int64 {
	spend(100 + len(gens)*(6*n+2*len(gens)))
	uses := make([]int, n)
	for _, g := range gens {
		for v, e := range g {
			uses[v] += int(min(e, 1))
		}
	}
	if n == 0 || slices.Max(uses) <= 1 {
		product := []int64{1}
		for _, g := range gens {
			product = addShifted(product, product, -1, g.Degree())
		}
		return product
	}
	// The pivot is the lowest power in use of the commonest variable.
	v := slices.Index(uses, slices.Max(uses))
	power := int32(0)
	var without, quotient []poly.Monomial
	for _, g := range gens {
		if g[v] == 0 {
			without = append(without, g)
		} else if quotient = append(quotient, slices.Clone(g)); power == 0 || g[v] < power {
			power = g[v]
		}
	}
	for _, g := range quotient {
		g[v] -= power
	}
	// Only a generator that has just lost the variable can divide another.
	lowered := quotient
	for _, g := range without {
		if !slices.ContainsFunc(lowered, func(k poly.Monomial) bool { return k[v] == 0 && k.Divides(g) }) {
			quotient = append(quotient, g)
		}
	}
	sum := numerator(without, n, spend)
	sum = addShifted(sum, sum, -1, int(power))
	return addShifted(sum, numerator(quotient, n, spend), 1, int(power))
}

// Measure returns the dimension and degree of the ideal: -1 and 0 if it holds 1.
func (s Series) Measure() (dimension, degree int) {
	c := slices.Clone(s.numerator)
	if !slices.ContainsFunc(c, func(x int64) bool { return x != 0 }) {
		return -1, 0
	}
	// Partial sums divide by 1-t, and the last of them is the value at 1.
	for dimension = s.variables; ; dimension-- {
		for i := 1; i < len(c); i++ {
			c[i] += c[i-1]
		}
		if value := c[len(c)-1]; value != 0 {
			return dimension, int(value)
		}
	}
}
