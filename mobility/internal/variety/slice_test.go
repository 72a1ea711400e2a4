package variety_test

import (
	"testing"

	"linkwise/internal/run/work"
	"linkwise/internal/testkit"
	"linkwise/mechanisms"
	"linkwise/mobility"
	"linkwise/mobility/internal/algebra"
	"linkwise/mobility/internal/fixture"
	"linkwise/mobility/internal/freedom"
	"linkwise/mobility/internal/variety"
)

// bound returns the lower bound that an assembled mechanism leads to, or -1.
func bound(t *testing.T, analysis *mobility.Analysis) int {
	t.Helper()
	s, r := system(t, analysis.Mechanism, algebra.Smaller), freedom.Of(analysis)
	state := r.Graph.NewState()
	state.Set(r.Q)
	b, err := variety.New(t.Context(), work.NewBudget(1e9, 0), s, variety.Instancing).Slice(s.Point(state), r.Graph.Size)
	if err != nil {
		t.Fatal(err)
	}
	if b == nil {
		return -1
	}
	return len(b.Free)
}

func TestSlice(t *testing.T) {
	const balls = "links: [a, b, c, d]\njoints:\n  p: {type: S, between: [a, b]}\n  q: {type: S, between: [b, c], at: [1, 2, 0]}\n" +
		"  r: {type: S, between: [c, d], at: [4, 1, 3]}\n  s: {type: S, between: [d, a], at: [5, -1, 1]}"
	for name, c := range map[string]struct {
		mechanism *mechanisms.Mechanism
		want      int
	}{
		"six legs and their spins":  {fixture.Case(t, "stewart", ""), 6 + 6},
		"a loop of four balls":      {fixture.Text(t, balls), 4*3 - 6},
		"2^12 modes":                {fixture.Text(t, testkit.Rockers(12)), 1},
		"a framework":               {fixture.Case(t, "jansen", ""), 1},
		"over-constrained":          {fixture.Case(t, "bennett", ""), 1},
		"mobile only if idealised":  {fixture.Case(t, "bennett", "rounded"), -1},
		"a singular pose is no use": {fixture.Case(t, "flat-parallelogram", ""), -1},
	} {
		analysis, err := mobility.Analyze(t.Context(), c.mechanism)
		if err != nil {
			t.Fatal(err)
		}
		if got := bound(t, analysis); got != c.want {
			t.Errorf("%s: the bound is %d, want %d", name, got, c.want)
		}
	}
}
