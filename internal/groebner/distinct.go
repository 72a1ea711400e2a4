// This file counts distinct solutions as the degree of the radical, which the
// square-free parts of the variables' minimal polynomials generate (Seidenberg's
// lemma).

package groebner

import (
	"context"
	"errors"
	"slices"

	"linkwise/internal/groebner/work"
	"linkwise/internal/poly"
)

// DistinctSolutions returns the number of solutions over the algebraic closure,
// each counted once. The basis must be modulo a prime greater than its Degree,
// and of dimension zero or less.
func (b *Basis) DistinctSolutions(ctx context.Context, budget *work.Budget) (int, error) {
	if b.Prime == 0 || b.Dimension() > 0 {
		return 0, errors.New("counting needs a zero-dimensional ideal modulo a prime")
	}
	if b.IsUnit() {
		return 0, nil
	}
	radical := Ideal{b.Ring, b.Prime, slices.Clone(b.Polys)}
	for _, name := range b.Ring.Names() {
		line := poly.NewRing(poly.Lex(), name)
		e, err := Eliminate(ctx, budget, b.Ideal, line)
		if err != nil {
			return 0, err
		}
		f := e.Polys[0]
		g, err := Compute(ctx, budget, Ideal{line, b.Prime, []poly.Poly{f, f.Derivative(0)}})
		if err != nil {
			return 0, err
		}
		q := line.Zero()
		for d := g.Polys[0]; !f.IsZero(); {
			t := line.Var(0).Pow(f.Degree() - d.Degree()).Scale(f.Lead().Coef)
			q, f = q.Add(t), residues(b.Prime, f.Sub(t.Mul(d)))
		}
		radical.Polys = append(radical.Polys, q)
	}
	r, err := Compute(ctx, budget, radical)
	if err != nil {
		return 0, err
	}
	return r.Degree(), nil
}
