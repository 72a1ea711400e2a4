// This file is the Hilbert series, and follows it as an ideal grows: adding m
// removes the series of the quotient by m, shifted by m's degree (Bayer and
// Stillman, Computation of Hilbert functions, 1992).

package hilbert

import (
	"slices"

	"linkwise/internal/algebra/poly"
)

// A Series counts, degree by degree, the monomials outside a monomial ideal. It
// is kept as its numerator over a power of 1-t, by ascending power of t. The
// coefficients are kept modulo 2^64, which leaves small differences exact.
type Series []int64

// Of returns the series of the ideal that the monomials generate.
func Of(generators []poly.Monomial, spend func(units int)) Series {
	return evaluate[Series](minimal(generators), spend)
}

func (Series) whole() Series { return Series{1} }

func (Series) principal(degree int) Series { return Series{1}.add(-1, degree, Series{1}) }

func (s Series) times(other Series) Series {
	product := make(Series, 0, len(s)+len(other))
	for shift, c := range other {
		if c != 0 {
			product = product.add(c, shift, s)
		}
	}
	return product
}

func (s Series) plus(quotient Series, degree int) Series { return s.add(1, degree, quotient) }

// add returns s + c·t^shift·other, in the storage of s.
func (s Series) add(c int64, shift int, other Series) Series {
	s = append(s, make(Series, max(0, len(other)+shift-len(s)))...)
	for i, x := range other {
		s[i+shift] += c * x
	}
	return s
}

// Growing is a monomial ideal that keeps its series up to date.
type Growing struct {
	generators []poly.Monomial
	series     Series
	spend      func(units int)
	storage    poly.Monomial
}

// NewGrowing returns the zero ideal.
func NewGrowing(spend func(units int)) *Growing { return &Growing{series: Series{1}, spend: spend} }

// Add adds a generator.
func (g *Growing) Add(m poly.Monomial) {
	n := len(m)
	g.spend(len(g.generators) * (20 + 3*n))
	g.storage = slices.Grow(g.storage[:0], n*len(g.generators))
	quotient := make([]poly.Monomial, len(g.generators))
	for i, old := range g.generators {
		quotient[i] = g.storage[i*n : (i+1)*n]
		for v, e := range old {
			quotient[i][v] = max(0, e-m[v])
		}
	}
	g.series = g.series.add(-1, m.Degree(), Of(quotient, g.spend))
	g.generators = append(g.generators, m)
}

// Excess returns the least degree in which more monomials lie outside the ideal
// than outside the one whose series is goal, and how many more; that is 0 if
// there is no such degree. Variables that the goal lacks are taken to be free.
func (g *Growing) Excess(goal Series) (degree, count int) {
	for d, c := range slices.Clone(g.series).add(-1, 0, goal) {
		if c != 0 {
			return d, int(c)
		}
	}
	return 0, 0
}
