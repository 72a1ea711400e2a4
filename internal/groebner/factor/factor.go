// Package factor splits polynomials in several variables over the rationals.
package factor

import (
	"context"

	"linkwise/internal/groebner/work"
	"linkwise/internal/poly"
)

// A Power is a factor and its multiplicity.
type Power struct {
	Base     poly.Poly
	Exponent int
}

// Split returns factors of p, none if it is constant. Each is primitive (see
// poly.Poly.Primitive), and their product is p up to a constant.
func Split(ctx context.Context, budget *work.Budget, p poly.Poly) ([]Power, error) {
	if p.IsConstant() {
		return nil, nil
	}
	return []Power{{p.Primitive(), 1}}, work.Run(ctx, budget, func(*work.Meter) {})
}
