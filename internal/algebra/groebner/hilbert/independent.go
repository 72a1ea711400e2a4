// This file picks independent variables greedily, by the criterion of Kredel
// and Weispfenning, Computing dimension and independent sets for polynomial
// ideals (1988).

package hilbert

import (
	"slices"

	"linkwise/internal/algebra/poly"
)

// Independent returns a largest set of variables of which no generator is a
// product. Among those it returns the one that takes variables earliest in
// ranking, which lists every variable once. For the leading monomials of a basis,
// these variables are independent modulo its ideal too.
func Independent(generators []poly.Monomial, ranking []int, spend func(units int)) []int {
	supports := make([]poly.Monomial, len(generators))
	for i, g := range generators {
		supports[i] = make(poly.Monomial, len(g))
		for v, e := range g {
			supports[i][v] = min(e, 1)
		}
	}
	dimension := func(gens []poly.Monomial) int {
		spend(len(gens) * (30 + len(ranking)))
		d, _ := Measure(gens, len(ranking), spend)
		return d
	}
	// A variable belongs to a largest set just when setting it to 1, which
	// strikes it from the generators, keeps the dimension.
	supports = minimal(supports)
	most := dimension(supports)
	var free []int
	for _, v := range ranking {
		if len(free) >= most {
			break
		}
		struck := make([]poly.Monomial, len(supports))
		for i, g := range supports {
			struck[i] = slices.Clone(g)
			struck[i][v] = 0
		}
		if dimension(struck) == most {
			free, supports = append(free, v), struck
		}
	}
	return free
}
