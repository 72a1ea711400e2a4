package variety

// Reducing the loops one at a time before the whole (Ruiz 1994, section 5.5).
// Every strategy ends in the same reduced basis.

import (
	"cmp"
	"errors"
	"slices"

	"linkwise/internal/algebra/groebner"
	"linkwise/internal/algebra/poly"
	"linkwise/internal/run/work"
	"linkwise/mobility/internal/algebra"
)

// Strategy is how the loops are taken.
type Strategy int

const (
	// Instancing is Divided, with the values that each loop fixes put into the next.
	Instancing Strategy = iota
	// Divided replaces each loop's equations by their basis, smallest loop first.
	Divided
	// Undivided takes all the equations at once.
	Undivided
)

// loopAllowance bounds the work on one loop. A loop with much freedom can be
// harder alone than with the others, and then goes in as it is.
const loopAllowance = 20e6

// reduce returns the basis of an ideal together with groups of equations.
func (s *Solver) reduce(ideal groebner.Ideal, groups []algebra.Group) (*groebner.Basis, error) {
	shared := slices.Clone(ideal.Polys)
	var loops [][]poly.Poly
	for _, g := range groups {
		if g.Purpose == algebra.Closing {
			loops = append(loops, slices.Clone(g.Polys))
		} else {
			shared = append(shared, g.Polys...)
		}
	}
	certainty := groebner.Proved
	if s.strategy != Undivided && s.system.Form == algebra.Canonical && len(loops) > 1 {
		slices.SortStableFunc(loops, func(a, b []poly.Poly) int { return cmp.Compare(terms(a), terms(b)) })
		for i, loop := range loops {
			basis, err := groebner.Compute(s.ctx, s.budget.Part(loopAllowance), s.loopIdeal(ideal, loop, shared))
			if errors.Is(err, work.ErrWork) {
				continue
			}
			if err != nil {
				return nil, err
			}
			if certainty, loops[i] = min(certainty, basis.Certainty), basis.Polys; basis.IsUnit() {
				shared, loops = nil, loops[i:i+1]
				break
			}
			for _, p := range basis.Polys {
				if p = p.In(s.ringFor(ideal)); s.strategy == Instancing && len(unknownsOf(p, s.system.Unknowns)) == 1 {
					shared = append(shared, p)
				}
			}
		}
	}
	ideal.Polys = append(slices.Concat(loops...), shared...)
	basis, err := groebner.Compute(s.ctx, s.budget, ideal)
	if err == nil {
		basis.Certainty = min(basis.Certainty, certainty)
	}
	return basis, err
}

func terms(polys []poly.Poly) (n int) {
	for _, p := range polys {
		n += len(p.Terms())
	}
	return n
}

// ringFor returns the ring that the equations for an ideal come in.
func (s *Solver) ringFor(ideal groebner.Ideal) *poly.Ring {
	if ideal.Prime != 0 {
		return ideal.Ring
	}
	return s.system.Ring
}

// loopIdeal returns the ideal of one loop, in degree order and in only the
// variables that it needs, with those shared equations that bear on them.
func (s *Solver) loopIdeal(ideal groebner.Ideal, loop, shared []poly.Poly) groebner.Ideal {
	home, n := s.ringFor(ideal), s.system.Unknowns
	used := make([]bool, home.Len())
	ideal.Polys = nil
	take := func(p poly.Poly) {
		ideal.Polys = append(ideal.Polys, p)
		for _, i := range p.Variables() {
			used[i] = true
		}
	}
	for _, p := range loop {
		take(p)
	}
	for waiting, before := slices.Clone(shared), -1; len(waiting) != before; {
		before = len(waiting)
		waiting = slices.DeleteFunc(waiting, func(p poly.Poly) bool {
			variables := p.Variables()
			if own := unknownsOf(p, n); len(own) > 0 {
				variables = own
			}
			bears := slices.ContainsFunc(variables, func(i int) bool { return used[i] })
			if bears {
				take(p)
			}
			return bears
		})
	}
	var names []string
	unknowns := 0
	for i, name := range home.Names() {
		if used[i] {
			if names = append(names, name); i < n {
				unknowns++
			}
		}
	}
	ideal.Ring = poly.NewRing(poly.Blocks(unknowns), names...)
	return ideal
}
