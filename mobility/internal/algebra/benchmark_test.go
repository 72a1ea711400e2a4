package algebra_test

import (
	"testing"

	"linkwise/internal/algebra/groebner"
	"linkwise/internal/algebra/poly"
	"linkwise/internal/algebra/singular"
	"linkwise/internal/model"
	"linkwise/internal/testkit"
	"linkwise/mechanisms"
	"linkwise/mobility/internal/algebra"
	"linkwise/mobility/internal/fixture"
)

// BenchmarkBesideSingular times the engine on the undivided equations, and
// reports what Singular's groebner takes on the same ideal in the same run.
func BenchmarkBesideSingular(b *testing.B) {
	for _, c := range []struct {
		name      string
		mechanism *mechanisms.Mechanism
	}{
		{"oldham", fixture.Case(b, "oldham", "")},
		{"bennett", fixture.Case(b, "bennett", "")},
		{"bricard", fixture.Case(b, "bricard-trihedral", "")},
		{"table", fixture.Case(b, "cartesian-table", "")},
		{"6R", fixture.Text(b, testkit.General6R)},
	} {
		s, err := algebra.Build(b.Context(), nil, model.Of(c.mechanism), algebra.Options{Form: algebra.Canonical})
		if err != nil {
			b.Fatal(err)
		}
		image, err := s.Modulo(b.Context(), nil, 0, 0)
		if err != nil {
			b.Fatal(err)
		}
		beside := func(name string, ideal groebner.Ideal) {
			b.Run(c.name+"/"+name, func(b *testing.B) {
				generators := make([]poly.Poly, len(ideal.Polys))
				for i, p := range ideal.Polys {
					generators[i] = p.In(ideal.Ring)
				}
				theirs := singular.Time(b, ideal.Ring, uint32(ideal.Prime), generators)
				for b.Loop() {
					if _, err := groebner.Compute(b.Context(), nil, ideal); err != nil {
						b.Fatal(err)
					}
				}
				b.ReportMetric(float64(theirs.Nanoseconds()), "singular-ns/op")
			})
		}
		beside("prime", groebner.Ideal{Ring: image.Ring, Prime: image.Prime, Polys: image.Of(s.Equations()...)})
		if c.name != "6R" { // on which Singular takes minutes over the rationals
			all := append(s.Equations(), s.Relations...)
			beside("degree", groebner.Ideal{Ring: s.Ring, Polys: all})
			beside("lex", groebner.Ideal{Ring: s.Ring.WithOrder(poly.Lex()), Polys: all})
		}
	}
}
