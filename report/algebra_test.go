package report_test

import (
	"strings"
	"testing"

	"linkwise/mobility"
	"linkwise/mobility/exact"
	"linkwise/report"
)

func TestAlgebraSection(t *testing.T) {
	for _, c := range []struct {
		name, variant string
		want          []string
	}{
		{"oldham", "", []string{"[proved]", "[numerical]", "slide1.x − 8·cos(input.theta) = 0"}},
		{"bennett", "rounded", []string{"dimension 0", "The algebra and the numerics differ.", "rounded"}},
		{"differential-screw", "", []string{"not algebraic"}},
		{"stewart", "", []string{"the verdict is numerical only"}},
	} {
		var results report.Results
		var err error
		if results.Analysis, err = mobility.Analyze(t.Context(), known(c.name, c.variant)); err != nil {
			t.Fatal(err)
		}
		if results.Algebra, err = exact.Basis(t.Context(), results.Analysis, exact.BasisOptions{}, exact.Budget{Work: 2e7}); err != nil {
			t.Fatal(err)
		}
		_, section, _ := strings.Cut(textOf(t, full(t, results)), "\nAlgebra\n")
		for _, want := range c.want {
			if !strings.Contains(section, want) {
				t.Errorf("the algebra of %s lacks %q:\n%s", c.name, want, section)
			}
		}
	}
}
