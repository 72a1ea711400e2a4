// This file gives the dimension and degree. They are the leading term of the
// Hilbert series at its pole, which the recursion can carry by itself.

package hilbert

import (
	"math"

	"linkwise/internal/algebra/poly"
)

// A size has degree 0 if the ideal holds 1.
type size struct{ codimension, degree int }

// Measure returns the dimension and degree of the ideal that the monomials
// generate in n variables: -1 and 0 if it holds 1. A degree too great for an int
// is given as the greatest int.
func Measure(generators []poly.Monomial, n int, spend func(units int)) (dimension, degree int) {
	s := evaluate[size](minimal(generators), spend)
	if s.degree == 0 {
		return -1, 0
	}
	return n - s.codimension, s.degree
}

func (size) whole() size { return size{0, 1} }

func (size) principal(degree int) size { return size{1, degree} }

func (s size) times(other size) size {
	product := size{s.codimension + other.codimension, math.MaxInt}
	if s.degree == 0 || other.degree <= math.MaxInt/s.degree {
		product.degree = s.degree * other.degree
	}
	return product
}

func (s size) plus(quotient size, _ int) size {
	switch {
	case quotient.degree == 0 || s.codimension < quotient.codimension:
		return s
	case quotient.codimension < s.codimension:
		return quotient
	}
	return size{s.codimension, s.degree + min(quotient.degree, math.MaxInt-s.degree)}
}
