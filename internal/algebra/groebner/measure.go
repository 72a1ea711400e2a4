// This file reads the size of the solution set from a basis's leading
// monomials (Cox, Little and O'Shea, chapter 9).

package groebner

import (
	"linkwise/internal/algebra/groebner/hilbert"
	"linkwise/internal/algebra/poly"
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
