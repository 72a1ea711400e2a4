// This file divides a polynomial by a basis.

package groebner

import (
	"context"
	"math/big"
	"slices"

	"linkwise/internal/algebra/groebner/f4"
	"linkwise/internal/algebra/groebner/linear"
	"linkwise/internal/algebra/poly"
	"linkwise/internal/run/work"
)

// NormalForm returns the remainder of p by the basis, which is zero just when
// p lies in the ideal.
func (b *Basis) NormalForm(ctx context.Context, budget *work.Budget, p poly.Poly) (poly.Poly, error) {
	rest := b.Ring.Zero()
	if p.IsZero() {
		return rest, nil
	}
	if err := work.Run(ctx, budget, func(m *work.Meter) { rest = b.remainder(m, p.In(b.Ring)) }); err != nil {
		return rest, &Stopped{Cause: err, stage: dividing}
	}
	return rest, nil
}

// Contains reports whether p lies in the ideal.
func (b *Basis) Contains(ctx context.Context, budget *work.Budget, p poly.Poly) (bool, error) {
	rest, err := b.NormalForm(ctx, budget, p)
	return err == nil && rest.IsZero(), err
}

func (b *Basis) remainder(m *work.Meter, p poly.Poly) poly.Poly {
	dividend := []poly.Poly{p}
	divide := func(store linear.Store) f4.Remainder {
		return f4.Divide(m, b.Ring, store, supportsOf(b.Polys), supportsOf(dividend))[0]
	}
	if b.Prime != 0 {
		store := linear.NewModular(m, b.Prime,
			slices.Concat(residuesOf(m, b.Prime, b.Polys), withScale(residuesOf(m, b.Prime, dividend), 1)))
		r := divide(store)
		return fromResidues(b.Ring, r.Support, store.Polys[r.Poly][1:])
	}
	integers, lead := integersOf(m, dividend), p.Lead().Coef
	var scale big.Int
	scale.Quo(scale.Mul(&integers[0][0], lead.Denom()), lead.Num())
	store := linear.NewExact(m, slices.Concat(integersOf(m, b.Polys), withScale(integers, scale)))
	r := divide(store)
	coefs := store.Polys[r.Poly]
	return fromFractions(m, b.Ring, r.Support, coefs[1:], &coefs[0])
}
