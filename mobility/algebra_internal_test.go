package mobility

import (
	"context"
	"testing"

	"linkwise/internal/model"
	"linkwise/internal/testkit"
	"linkwise/mechanisms"
	"linkwise/mobility/internal/fixture"
	"linkwise/mobility/internal/freedom"
)

func resultOf(t *testing.T, m *mechanisms.Mechanism) *freedom.Result {
	t.Helper()
	r, err := freedom.Analyze(t.Context(), model.Of(m), nil)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestTheExactCeilingCountsAsTheVerdictDoes(t *testing.T) {
	for _, c := range []struct {
		name, yaml string
		want       int
	}{
		{"two circles that touch", "points: {a: [0, 0], p: [1, 0], b: [3, 0]}\nfixed: [a, b]\nbars: {ap: [a, p], pb: [p, b]}", 0},
		{"a free square", "points: {a: [0, 0], b: [1, 0], c: [1, 1], d: [0, 1]}\nbars: {ab: [a, b], bc: [b, c], cd: [c, d], da: [d, a]}", 1},
		{"two free triangles on a hinge", "points: {a: [0, 0, 0], b: [3, 0, 0], c: [0, 4, 0], d: [0, 0, 4]}\nbars: {ab: [a, b], bc: [b, c], ca: [c, a], ad: [a, d], bd: [b, d]}", 1},
		{"an idle spin", "links: [frame, rod]\njoints:\n  a: {type: S, between: [frame, rod], at: [0, 0, 0]}\n  b: {type: S, between: [frame, rod], at: [2, 0, 0]}", 1},
		// Spheres that touch meet in two complex lines, which only a real point lies on.
		{"two spheres that touch", "points: {a: [0, 0, 0], p: [1, 0, 0], b: [3, 0, 0], c: [0, 0, 1]}\nfixed: [a, b, c]\nbars: {ap: [a, p], pb: [p, b], ac: [a, c]}", 1},
	} {
		if got, ok := exactCeiling(t.Context(), resultOf(t, fixture.Text(t, c.yaml))); !ok || got != c.want {
			t.Errorf("%s: got %d, %v; want %d", c.name, got, ok, c.want)
		}
	}
}

func TestTheExactCeilingDeclines(t *testing.T) {
	door := func(offset string) *mechanisms.Mechanism {
		return fixture.Text(t, "links:\n  frame: {a: [0, 0, 0], b: [0, 0, 1]}\n  door: {a: [0, 0, 0], b: [0, 0, "+offset+"]}\n"+
			"joints:\n  a: {type: R, between: [frame.a, door.a]}\n  b: {type: R, between: [frame.b, door.b]}\n")
	}
	if got, ok := exactCeiling(t.Context(), resultOf(t, door("1"))); !ok || got != 1 {
		t.Errorf("a door on two hinges has %d, %v", got, ok)
	}
	for name, m := range map[string]*mechanisms.Mechanism{
		"no closed pose":           door("2"),
		"closed within tolerance":  door("1.00000001"),
		"no solution as written":   door("1.00000000000001"),
		"loose constants":          fixture.Case(t, "hard/mobius-7-dh", ""),
		"rounded to a lesser rank": fixture.Case(t, "hard/waterbomb-vertex-6-flat", ""),
		"over the budget":          fixture.Case(t, "hard/steffen", ""),
		"large":                    fixture.Text(t, testkit.Rockers(100)),
	} {
		if got, ok := exactCeiling(t.Context(), resultOf(t, m)); ok {
			t.Errorf("%s: got %d", name, got)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if got, ok := exactCeiling(ctx, resultOf(t, door("1"))); ok {
		t.Errorf("cancelled: got %d", got)
	}
}

func TestAlgebraClosesOpenBoundsWithADoubt(t *testing.T) {
	r := resultOf(t, fixture.Text(t, "points: {a: [0, 0], p: [1, 0], b: [3, 0]}\nfixed: [a, b]\nbars: {ap: [a, p], pb: [p, b]}"))
	a := &Analysis{Bounds: &Bounds{Greatest: 1}}
	if a.tighten(t.Context(), r); a.Bounds.Greatest != 0 || len(a.Bounds.Reasons) != 1 || len(a.Doubts) != 1 {
		t.Errorf("got %+v with the doubts %q", a.Bounds, a.Doubts)
	}
}
