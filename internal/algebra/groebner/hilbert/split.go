// Package hilbert measures monomial ideals: their Hilbert series, dimension,
// degree and independent variables. Its functions report the units of work that
// they do, as they go, to a function spend.
//
// This file is the recursion that they share: it separates generators with no
// variable in common, and otherwise splits on a power of one variable (Bigatti,
// Computation of Hilbert-Poincaré series, 1997).
package hilbert

import (
	"slices"

	"linkwise/internal/algebra/poly"
	"linkwise/internal/numeric/partition"
)

// An invariant is something that the recursion can compute for an ideal.
type invariant[T size | Series] interface {
	size | Series
	// whole returns the value for the zero ideal.
	whole() T
	// principal returns the value for one generator of the given degree.
	principal(degree int) T
	// times returns the value for the sum of two ideals in different variables.
	times(other T) T
	// plus returns the value for I, given the receiver for I + (p) and quotient
	// for I : p, where p has the given degree.
	plus(quotient T, degree int) T
}

// evaluate returns the invariant of the ideal with these minimal generators.
func evaluate[T invariant[T]](gens []poly.Monomial, spend func(int)) T {
	var result T
	result = result.whole()
	for _, group := range connected(gens, spend) {
		if len(group) == 1 {
			result = result.times(result.principal(group[0].Degree()))
			continue
		}
		power, without, quotient := split(group, spend)
		sum := evaluate[T](without, spend).times(result.principal(power))
		result = result.times(sum.plus(evaluate[T](quotient, spend), power))
	}
	return result
}

// connected cuts generators into the most groups that share no variable.
func connected(gens []poly.Monomial, spend func(int)) [][]poly.Monomial {
	if len(gens) == 0 {
		return nil
	}
	spend(100 + len(gens)*(50+2*len(gens[0])))
	sets := partition.New(len(gens))
	users := make([]int, len(gens[0])) // one more than the last generator with each variable
	for i, g := range gens {
		for v, e := range g {
			if e > 0 && users[v] > 0 {
				sets.Join(users[v]-1, i)
			}
			if e > 0 {
				users[v] = i + 1
			}
		}
	}
	groups := make([][]poly.Monomial, len(gens))
	for i, g := range gens {
		root := sets.Find(i)
		groups[root] = append(groups[root], g)
	}
	return slices.DeleteFunc(groups, func(group []poly.Monomial) bool { return group == nil })
}

// split picks the lowest power in use of a commonest variable. It returns its
// exponent, the generators that it does not divide, and those of the quotient.
func split(gens []poly.Monomial, spend func(int)) (power int, without, quotient []poly.Monomial) {
	uses := make([]int, len(gens[0]))
	spend(len(gens) * (4*len(uses) + 2*len(gens)))
	for _, g := range gens {
		for v, e := range g {
			uses[v] += int(min(e, 1))
		}
	}
	// Of variables that tie, the middle one is likeliest to cut a chain in half.
	var commonest []int
	for v, most := 0, slices.Max(uses); v < len(uses); v++ {
		if uses[v] == most {
			commonest = append(commonest, v)
		}
	}
	v, least := commonest[len(commonest)/2], int32(0)
	for _, g := range gens {
		if g[v] == 0 {
			without = append(without, g)
		} else if quotient = append(quotient, slices.Clone(g)); least == 0 || g[v] < least {
			least = g[v]
		}
	}
	for _, g := range quotient {
		g[v] -= least
	}
	// Only a generator that has just lost the variable can divide another.
	lowered := quotient
	for _, g := range without {
		if !slices.ContainsFunc(lowered, func(k poly.Monomial) bool { return k[v] == 0 && k.Divides(g) }) {
			quotient = append(quotient, g)
		}
	}
	return int(least), without, quotient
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
