// This file reduces elimination, saturation and radical membership to one basis
// each (Cox, Little and O'Shea, chapters 3 and 4).

package groebner

import (
	"context"
	"slices"

	"linkwise/internal/algebra/poly"
	"linkwise/internal/run/work"
)

// Eliminate returns the basis of those polynomials of the ideal that lie in
// the ring keep, whose variables are some of the ideal's.
func Eliminate(ctx context.Context, budget *work.Budget, ideal Ideal, keep *poly.Ring) (*Basis, error) {
	gone := slices.DeleteFunc(ideal.Ring.Names(), func(name string) bool {
		_, kept := keep.Index(name)
		return kept
	})
	order := poly.Blocks(append([]int{len(gone)}, keep.Blocks()...)...)
	s := &solver{goal: poly.NewRing(order, append(gone, keep.Names()...)...), eliminated: len(gone), prime: ideal.Prime}
	whole, err := s.run(ctx, budget, ideal.Polys)
	if err != nil {
		return nil, err
	}
	part := &Basis{Ideal{Ring: keep, Prime: ideal.Prime}, whole.Certainty}
	for _, g := range whole.Polys {
		if g.Lead().Exp[:len(gone)].Degree() == 0 {
			part.Polys = append(part.Polys, g.In(keep))
		}
	}
	return part, nil
}

// Saturate returns the basis of the ideal without the components on which f
// vanishes: all that some power of f multiplies into the ideal.
func Saturate(ctx context.Context, budget *work.Budget, ideal Ideal, f poly.Poly) (*Basis, error) {
	return Eliminate(ctx, budget, ideal.inverting(f), ideal.Ring)
}

// RadicalContains reports whether f vanishes on every solution of the ideal,
// and how certain the answer is.
func RadicalContains(ctx context.Context, budget *work.Budget, ideal Ideal, f poly.Poly) (bool, Certainty, error) {
	b, err := Compute(ctx, budget, ideal.inverting(f))
	if err != nil {
		return false, Probable, err
	}
	return b.IsUnit(), b.Certainty, nil
}

// inverting returns the ideal with a new first variable that is the inverse of
// f, in degree order.
func (ideal Ideal) inverting(f poly.Poly) Ideal {
	ring := poly.NewRing(poly.DegRevLex(), append([]string{freshName(ideal.Ring)}, ideal.Ring.Names()...)...)
	relation := ring.Var(0).Mul(f.In(ring)).Sub(ring.Int(1))
	return Ideal{ring, ideal.Prime, append(slices.Clone(ideal.Polys), relation)}
}

// freshName returns a name that no variable of the ring has.
func freshName(ring *poly.Ring) string {
	for name := "_t"; ; name += "_" {
		if _, taken := ring.Index(name); !taken {
			return name
		}
	}
}
