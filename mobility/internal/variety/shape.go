package variety

// Reading the dimension and the free and instanced unknowns off a basis.

import (
	"slices"

	"linkwise/internal/algebra/groebner/hilbert"
	"linkwise/internal/algebra/poly"
	"linkwise/internal/numeric/partition"
	"linkwise/internal/run/work"
)

// Shape is what a basis shows of the solution set. Unknowns are given by their
// positions in the system's ring.
type Shape struct {
	// Dimension is that over the complex numbers, or -1 if there is no solution.
	Dimension int
	// Free is a largest set of independent unknowns.
	Free []int
	// Instanced lists the unknowns that the basis confines to a few values.
	Instanced []int
}

// shapeOf returns the shape of a basis whose polynomials all have unknowns,
// which lead its ring.
func (s *Solver) shapeOf(ring *poly.Ring, basis []poly.Poly) (Shape, error) {
	n := s.system.Unknowns
	home := make([]int, n)
	for i := range n {
		home[i], _ = s.system.Ring.Index(ring.Name(i))
	}
	var shape Shape
	var leads []poly.Monomial
	for _, p := range basis {
		leads = append(leads, p.Lead().Exp[:n])
	}
	var free []int
	if err := work.Run(s.ctx, s.budget, func(m *work.Meter) { free = independent(m, leads, n) }); err != nil {
		return shape, err
	}
	for _, i := range free {
		shape.Free = append(shape.Free, home[i])
	}
	for _, i := range finiteValued(basis, n) {
		shape.Instanced = append(shape.Instanced, home[i])
	}
	slices.Sort(shape.Free)
	slices.Sort(shape.Instanced)
	shape.Dimension = len(shape.Free)
	return shape, nil
}

// independent returns a largest set of n unknowns of which no leading monomial
// is a product, preferring the last. Unknowns that no monomial ties together
// are searched apart.
func independent(m *work.Meter, leads []poly.Monomial, n int) (free []int) {
	first := func(lead poly.Monomial) int { return slices.IndexFunc(lead, func(e int32) bool { return e > 0 }) }
	tied := partition.New(n)
	for _, lead := range leads {
		at := first(lead)
		for i, e := range lead {
			if e > 0 {
				tied.Join(i, at)
			}
		}
	}
	members, monomials := make([][]int, n), make([][]poly.Monomial, n)
	for i := n - 1; i >= 0; i-- {
		members[tied.Find(i)] = append(members[tied.Find(i)], i)
	}
	for _, lead := range leads {
		set := tied.Find(first(lead))
		own := make(poly.Monomial, len(members[set]))
		for k, i := range members[set] {
			own[k] = lead[i]
		}
		monomials[set] = append(monomials[set], own)
	}
	for set, unknowns := range members {
		ranking := make([]int, len(unknowns))
		for k := range ranking {
			ranking[k] = k
		}
		for _, k := range hilbert.Independent(monomials[set], ranking, m.Spend) {
			free = append(free, unknowns[k])
		}
	}
	return free
}

// finiteValued returns the largest set of unknowns in which each has a power that
// leads a polynomial in the set alone. They can take only finitely many values.
func finiteValued(basis []poly.Poly, n int) (set []int) {
	needs := make([][]int, n)
	for _, p := range basis {
		lead := p.Lead().Exp[:n]
		if i := slices.Index(lead, int32(lead.Degree())); i >= 0 {
			needs[i] = unknownsOf(p, n)
		}
	}
	for shrunk := true; shrunk; {
		shrunk, set = false, nil
		for i, others := range needs {
			if slices.ContainsFunc(others, func(k int) bool { return needs[k] == nil }) {
				needs[i], shrunk = nil, true
			} else if others != nil {
				set = append(set, i)
			}
		}
	}
	return set
}

// unknownsOf returns which of the first n variables occur in p.
func unknownsOf(p poly.Poly, n int) []int {
	return slices.DeleteFunc(p.Variables(), func(i int) bool { return i >= n })
}
