// This file changes the order in any dimension. A basis in a degree order,
// homogenised, gives the Hilbert series, which tells how many new polynomials
// each degree holds in any other order; once they are found, the degree's other
// pairs are dropped (Traverso, Hilbert functions and the Buchberger algorithm,
// 1996).

package f4

import (
	"errors"
	"slices"

	"linkwise/internal/algebra/groebner/hilbert"
	"linkwise/internal/algebra/groebner/monomial"
	"linkwise/internal/algebra/poly"
	"linkwise/internal/run/work"
)

// Convert returns the reduced basis of generators that are a Gröbner basis in
// some degree order, in which their leading monomials are leads.
func Convert(meter *work.Meter, problem Problem, leads []poly.Monomial) Result {
	n := problem.Ring.Len()
	supports := make([]Support, len(problem.Supports))
	for i, support := range problem.Supports {
		degree := leads[i].Degree()
		for _, m := range support {
			supports[i] = append(supports[i], append(m[:n:n], int32(degree-m.Degree())))
		}
	}
	e := newEngine(meter, problem, append(problem.Ring.Blocks(), 1), supports)
	goal, reached := hilbert.Of(leads, meter.Spend), hilbert.NewGrowing(meter.Spend)
	for {
		degree, missing := reached.Excess(goal)
		if missing == 0 {
			break
		}
		e.pairs = slices.DeleteFunc(e.pairs, func(s pair) bool { return s.degree < degree })
		for batch := 2*missing + 4; missing != 0; batch *= 2 {
			pairs := e.take(degree, batch)
			if missing < 0 || len(pairs) == 0 {
				meter.Fail(errors.New("the generators are not a Gröbner basis"))
			}
			for _, r := range e.reduce(pairs, missing) {
				reached.Add(e.table.Unpack(e.supports[r.Poly][:1], n+1)[0])
				missing--
			}
		}
	}
	e.dehomogenise(n)
	return e.finish()
}

// dehomogenise sets the variable after the first n to 1, and keeps a minimal
// basis active. The terms keep their sequence, since that variable ranks last.
func (e *engine) dehomogenise(n int) {
	affine := func(ids []monomial.ID) {
		for i, m := range e.table.Unpack(ids, n) {
			ids[i] = e.table.Pack(m)
		}
	}
	basis := e.active
	e.active, e.leads = nil, e.table.NewAntichain()
	for _, p := range basis {
		affine(e.supports[p][:1])
	}
	slices.SortStableFunc(basis, func(f, g int) int { return e.table.Compare(e.lead(f), e.lead(g)) })
	for _, p := range basis {
		if _, redundant := e.reducer(e.lead(p)); !redundant {
			affine(e.supports[p][1:])
			e.activate(p)
		}
	}
}
