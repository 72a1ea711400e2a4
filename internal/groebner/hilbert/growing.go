// This file follows the series of an ideal that gains one generator after
// another: adding m removes the series of the quotient by m, shifted by m's
// degree (Bayer and Stillman, Computation of Hilbert functions, 1992).

package hilbert

import (
	"slices"

	"linkwise/internal/poly"
)

// Growing is a monomial ideal that keeps its series up to date.
type Growing struct {
	generators []poly.Monomial
	series     Series
	spend      func(units int)
	storage    poly.Monomial
}

// NewGrowing returns the zero ideal in n variables.
func NewGrowing(n int, spend func(units int)) *Growing {
	return &Growing{series: Series{[]int64{1}, n}, spend: spend}
}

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
	g.series.numerator = addShifted(g.series.numerator, numerator(minimal(quotient), n, g.spend), -1, m.Degree())
	g.generators = append(g.generators, m)
}

// Excess returns the least degree in which more monomials lie outside the ideal
// than outside the one whose series is goal, and how many more; that is 0 if
// there is no such degree. Variables that the goal lacks are taken to be free.
func (g *Growing) Excess(goal Series) (degree, count int) {
	for d, c := range addShifted(slices.Clone(g.series.numerator), goal.numerator, -1, 0) {
		if c != 0 {
			return d, int(c)
		}
	}
	return 0, 0
}
