// This file finds, modulo one prime, a route from generators to a basis. A degree
// order is computed directly. Any other is reached through the degree order,
// unless a direct computation that runs beside it ends first.

package groebner

import (
	"slices"

	"linkwise/internal/algebra/groebner/f4"
	"linkwise/internal/algebra/groebner/fglm"
	"linkwise/internal/algebra/groebner/hilbert"
	"linkwise/internal/algebra/groebner/modular"
	"linkwise/internal/algebra/poly"
	"linkwise/internal/run/work"
)

const (
	// The route through the degree order runs alone for headStart units, and
	// then gets odds units for each unit of the direct one.
	headStart = 1 << 21
	odds      = 8
	// denseLimit is the most solutions for which FGLM's dense matrices are used.
	denseLimit = 2000
)

// A leg is a basis modulo the first prime, and the means to get it for others.
type leg struct {
	ring *poly.Ring
	f4.Result
	// again returns the basis's residues modulo another prime, given those of
	// the leg's monic inputs, and false if its monomials differ there.
	again func(m *work.Meter, prime modular.Prime, inputs [][]uint32) ([][]uint32, bool)
}

// direct returns the leg from polynomials of a ring to their basis in it.
func (s *solver) direct(m *work.Meter, ring *poly.Ring, polys []poly.Poly) leg {
	result := f4.Basis(m, f4.Problem{Ring: ring, Prime: s.prime,
		Supports: supportsOf(polys), Residues: residuesOf(m, s.prime, polys), Record: s.rational})
	return leg{ring, result, result.Trace.Replay}
}

// route returns a direct leg from the generators to a basis and, if that is not
// yet the goal, a leg that converts it.
func (s *solver) route(generators []poly.Poly) (first leg, second *leg) {
	if len(s.goal.Blocks()) <= 1 {
		return s.direct(s.meter, s.goal, generators), nil
	}
	var straight leg
	converted := s.meter.Race(headStart, odds, func(m *work.Meter) {
		graded := s.goal.WithOrder(poly.DegRevLex())
		first = s.direct(m, graded, inRing(graded, generators))
		s.stage = changingOrder
		second = s.convert(m, first)
	}, func(m *work.Meter) {
		straight = s.direct(m, s.goal, generators)
	})
	if converted {
		return first, second
	}
	return straight, nil
}

// convert returns the leg to the goal from a basis in degree order.
func (s *solver) convert(m *work.Meter, from leg) *leg {
	leads := leadsOf(from.Supports)
	if dimension, degree := hilbert.Measure(leads, s.goal.Len(), m.Spend); dimension == 0 && degree <= denseLimit {
		return s.convertDense(m, from)
	}
	supports, sources := rearranged(m, from.Supports, s.goal)
	arrange := func(inputs [][]uint32) [][]uint32 {
		moved := make([][]uint32, len(inputs))
		for i, source := range sources {
			moved[i] = make([]uint32, len(source))
			for k, at := range source {
				moved[i][k] = inputs[i][at]
			}
		}
		return moved
	}
	result := f4.Convert(m, f4.Problem{Ring: s.goal, Prime: s.prime, Supports: supports,
		Residues: arrange(from.Residues), Eliminated: s.eliminated, Record: s.rational}, leads)
	return &leg{s.goal, result, func(m *work.Meter, prime modular.Prime, inputs [][]uint32) ([][]uint32, bool) {
		return result.Trace.Replay(m, prime, arrange(inputs))
	}}
}

// rearranged returns supports sorted in another ring's order, and for each term
// the position that it had before.
func rearranged(m *work.Meter, supports []f4.Support, ring *poly.Ring) (sorted []f4.Support, sources [][]int) {
	for _, support := range supports {
		m.Spend(len(support) * (100 + 10*ring.Len()))
		moved, source := make(f4.Support, len(support)), make([]int, len(support))
		for k := range source {
			source[k] = k
		}
		slices.SortFunc(source, func(a, b int) int { return ring.Compare(support[b], support[a]) })
		for k, at := range source {
			moved[k] = support[at]
		}
		sorted, sources = append(sorted, moved), append(sources, source)
	}
	return sorted, sources
}

// convertDense returns the leg by FGLM from a basis to the goal.
func (s *solver) convertDense(m *work.Meter, from leg) *leg {
	quotient := fglm.NewQuotient(m, from.ring, from.Supports)
	quotient.Load(m, s.prime, from.Residues)
	l := &leg{ring: s.goal}
	l.Supports, l.Residues = quotient.Convert(s.goal, s.eliminated)
	l.again = func(m *work.Meter, prime modular.Prime, inputs [][]uint32) ([][]uint32, bool) {
		quotient.Load(m, prime, inputs)
		supports, residues := quotient.Convert(s.goal, s.eliminated)
		return residues, slices.EqualFunc(leadsOf(supports), leadsOf(l.Supports), slices.Equal)
	}
	return l
}
