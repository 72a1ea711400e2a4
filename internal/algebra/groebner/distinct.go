// This file counts distinct solutions as the degree of the radical, which the
// square-free parts of the variables' minimal polynomials generate (Seidenberg's
// lemma).

package groebner

import (
	"context"
	"errors"
	"slices"

	"linkwise/internal/algebra/groebner/fglm"
	"linkwise/internal/algebra/groebner/modular"
	"linkwise/internal/algebra/poly"
	"linkwise/internal/run/work"
)

// DistinctSolutions returns the number of solutions over the algebraic closure,
// each counted once. The basis must be modulo a prime greater than its Degree,
// and of dimension zero or less.
func (b *Basis) DistinctSolutions(ctx context.Context, budget *work.Budget) (int, error) {
	dimension, degree := b.measure()
	if dimension > 0 || int64(b.Prime) <= int64(degree) {
		return 0, errors.New("counting needs a zero-dimensional ideal modulo a prime above its degree")
	}
	if dimension < 0 {
		return 0, nil
	}
	var parts []poly.Poly
	if err := work.Run(ctx, budget, func(m *work.Meter) { parts = b.squareFreeParts(m, degree) }); err != nil {
		return 0, &Stopped{Cause: err, stage: counting}
	}
	if len(parts) == 0 {
		return degree, nil
	}
	radical, err := Compute(ctx, budget, Ideal{b.Ring.WithOrder(poly.DegRevLex()), b.Prime, slices.Concat(b.Polys, parts)})
	if err != nil {
		return 0, err
	}
	return radical.Degree(), nil
}

// squareFreeParts returns what must be added to the ideal to make it radical.
func (b *Basis) squareFreeParts(m *work.Meter, degree int) []poly.Poly {
	p := b.Prime
	quotient := fglm.NewQuotient(m, b.Ring, supportsOf(b.Polys))
	quotient.Load(m, p, residuesOf(m, p, b.Polys))
	var parts []poly.Poly
	for _, name := range slices.Backward(b.Ring.Names()) {
		line := poly.NewRing(poly.Lex(), name)
		supports, residues := quotient.Convert(line, 0)
		minimal := modular.Poly(residues[0])
		slices.Reverse(minimal)
		m.Spend(10 * len(minimal) * len(minimal))
		part, _ := p.Divide(minimal, p.GCD(minimal, p.Derivative(minimal)))
		if len(part) > degree {
			return nil // this variable alone tells all the solutions apart
		}
		if len(part) < len(minimal) {
			slices.Reverse(part)
			powers := supports[0][len(minimal)-len(part):]
			parts = append(parts, fromResidues(line, powers, part))
		}
	}
	return parts
}
