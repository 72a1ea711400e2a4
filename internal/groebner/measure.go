// This file reads the size of the solution set from a basis's leading
// monomials (Cox, Little and O'Shea, chapter 9).

package groebner

import (
	"slices"

	"linkwise/internal/groebner/hilbert"
	"linkwise/internal/poly"
)

func (b *Basis) leads() []poly.Monomial {
	leads := make([]poly.Monomial, len(b.Polys))
	for i, g := range b.Polys {
		leads[i] = g.Lead().Exp
	}
	return leads
}

func (b *Basis) measure() (dimension, degree int) {
	return hilbert.Measure(b.leads(), b.Ring.Len(), func(int) {})
}

// Dimension returns the dimension of the complex solution set, or -1 if it is
// empty.
func (b *Basis) Dimension() int {
	dimension, _ := b.measure()
	return dimension
}

// Degree returns the degree of the leading ideal. In dimension zero that is the
// number of solutions, counted with multiplicity. In higher dimension it is the
// degree of the solution set provided that the order is DegRevLex. A degree too
// great for an int is given as the greatest int.
func (b *Basis) Degree() int {
	_, degree := b.measure()
	return degree
}

// Independent returns the positions of Dimension variables that are independent
// modulo the leading ideal, and so modulo the ideal. It takes the preferred
// ones, in turn, as far as the leading ideal allows, and then the last ones of
// the ring. Variables that come late in a lexicographic order are allowed most.
func (b *Basis) Independent(preferred ...int) []int {
	var ranking []int
	rank := func(v int) {
		if !slices.Contains(ranking, v) {
			ranking = append(ranking, v)
		}
	}
	for _, v := range preferred {
		rank(v)
	}
	for v := b.Ring.Len() - 1; v >= 0; v-- {
		rank(v)
	}
	return hilbert.Independent(b.leads(), ranking)
}
