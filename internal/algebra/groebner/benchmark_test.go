package groebner

import (
	"testing"

	"linkwise/internal/algebra/poly"
	"linkwise/internal/algebra/singular"
	"linkwise/internal/run/work"
)

// BenchmarkClassics times the usual test systems, and reports the units of work
// spent and what Singular's groebner takes in the same run.
func BenchmarkClassics(b *testing.B) {
	degree, lex := poly.DegRevLex(), poly.Lex()
	for _, c := range []struct {
		name  string
		ideal Ideal
	}{
		{"cyclic6/degree", cyclic(degree, 6)},
		{"cyclic6/lex", cyclic(lex, 6)},
		{"cyclic7/prime", modulo(cyclic(degree, 7), 32003)},
		{"katsura7/degree", katsura(degree, 7)},
		{"katsura9/prime", modulo(katsura(degree, 9), 32003)},
	} {
		b.Run(c.name, func(b *testing.B) {
			theirs := singular.Time(b, c.ideal.Ring, uint32(c.ideal.Prime), c.ideal.Polys)
			budget := work.NewBudget(0, 0)
			for b.Loop() {
				if _, err := Compute(b.Context(), budget, c.ideal); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(budget.Used())/float64(b.N), "units/op")
			b.ReportMetric(float64(theirs.Nanoseconds()), "singular-ns/op")
		})
	}
}
