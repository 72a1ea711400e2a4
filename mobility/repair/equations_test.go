package repair_test

import (
	"math"
	"slices"
	"testing"

	"linkwise/mobility/internal/fixture"
	"linkwise/mobility/repair"
)

const (
	// The hinge of a loose lever comes first, so that leaving it out renumbers the rest.
	differential = `
dimensions: {slip: 0}
links: [housing, lever, cage, left, right]
joints:
  lever: {type: R, between: [housing, lever]}
  cage: {type: R, between: [housing, cage], axis: x}
  left: {type: R, between: [housing, left], axis: x}
  right: {type: R, between: [housing, right], axis: x}
couplings:
  bevels: {equation: left + right = 2 * cage}
`
	crankRocker = `
dimensions: {l: 120, s: 80}
links:
  frame: {O: [0, 0], Q: [100, 0]}
  crank: {O: [0, 0], A: [40, 0]}
  coupler: {A: [0, 0], B: [l, 0]}
  rocker: {Q: [0, 0], B: [s, 0]}
joints:
  O: {type: R, between: [frame.O, crank.O]}
  A: {type: R, between: [crank.A, coupler.A]}
  B: {type: R, between: [coupler.B, rocker.B]}
  Q: {type: R, between: [frame.Q, rocker.Q]}
start: {O.theta: 0, rocker.B: [100, 80]}
measures: {span: {distance: [crank.A, rocker.B]}}
`
	parallelogramOfBars = `
points: {O: [0, 0], Q: [100, 0], A: [0, 40], B: [100, 40]}
fixed: [O, Q]
bars: {crank: [O, A], coupler: [A, B], rocker: [Q, B]}
measures: {span: {distance: [A, B]}}
`
)

func TestAnEquationInConflict(t *testing.T) {
	for _, c := range []struct {
		text, gap, dimension string
		members              []string
		mended               float64
	}{
		{differential + "  c: {equation: left + right = 2 * cage + slip + 10}", "10 between the two sides of left + right = 2 * cage + slip + 10",
			"slip", []string{"cage", "left", "right", "bevels", "c"}, -10},
		{crankRocker + "couplings: {c: {equation: rocker.B.y = 95}}", "15 between the two sides of rocker.B.y = 95", "s", []string{"Q", "c"}, 95},
		{parallelogramOfBars + "couplings: {c: {equation: A.x^2 + A.y^2 = 50^2}}", "900 between the two sides of A.x^2 + A.y^2 = 50^2", "crank", []string{"crank", "c"}, 50},
	} {
		m := fixture.Text(t, c.text)
		conflict := diagnose(t, m).Conflict
		if conflict == nil || conflict.At != "c" {
			t.Fatalf("got %+v for%s", conflict, c.text)
		}
		if !slices.Equal(conflict.Members, c.members) || conflict.Gap != c.gap {
			t.Errorf("got %v by %s, want %v by %s", conflict.Members, conflict.Gap, c.members, c.gap)
		}
		result, err := repair.Repair(t.Context(), analyze(t, m), repair.Options{Free: []repair.Free{{Name: c.dimension}}})
		if err != nil || len(result.Proposals) != 1 || math.Abs(result.Proposals[0].Changes[0].To-c.mended) > 1e-3 {
			t.Errorf("%s should become %v: got %+v, %v", c.dimension, c.mended, result, err)
		}
	}
}

func TestAnEquationThatRepeats(t *testing.T) {
	for _, c := range []struct {
		text       string
		structural int
		removable  []string
		// bound lists the dimensions that cannot change alone.
		bound []string
	}{
		{differential + "  c: {equation: 2 * left + 2 * right = 4 * cage + slip}", 0, []string{"bevels", "c"}, []string{"slip"}},
		{crankRocker + "couplings: {c: {equation: span = 120}}", 1, []string{"c"}, []string{"l"}},
		{crankRocker + "couplings: {c: {equation: span = initial(span)}}", 1, []string{"c"}, nil},
		{parallelogramOfBars + "couplings: {c: {equation: span^2 = 100^2}}", 1, []string{"coupler", "c"}, []string{"coupler"}},
		{parallelogramOfBars + "couplings: {c: {equation: crank.theta = rocker.angle}}", 0, []string{"coupler", "c"}, []string{"coupler", "crank", "rocker"}},
		{parallelogramOfBars + "couplings: {c: {leader: crank.theta, follower: rocker.theta, ratio: 1}}", 0, []string{"coupler", "c"}, []string{"coupler", "crank", "rocker"}},
	} {
		d := diagnose(t, fixture.Text(t, c.text))
		if len(d.Redundancies) == 0 {
			t.Fatalf("%v for%s", d.Notes, c.text)
		}
		var bound []string
		for _, equation := range d.Compatibility {
			for _, term := range equation.Terms {
				bound = append(bound, term.Dimension)
			}
		}
		slices.Sort(bound)
		if r := d.Redundancies[len(d.Redundancies)-1]; r.Name != "c" || r.Count != 1 || r.Structural != c.structural ||
			!slices.Equal(d.Removable, c.removable) || !slices.Equal(slices.Compact(bound), c.bound) {
			t.Errorf("got %+v, with %v removable and %v bound, for%s", r, d.Removable, bound, c.text)
		}
	}
}

func TestLooserJointsKeepAnEquation(t *testing.T) {
	d := diagnose(t, fixture.Text(t, crankRocker+"couplings: {c: {equation: Q.theta^2 = 90^2}}"))
	if len(d.Substitutions) == 0 {
		t.Fatal("no looser joints keep the locked four-bar rigid")
	}
	for _, s := range d.Substitutions {
		if slices.ContainsFunc(s.Swaps, func(swap repair.Swap) bool { return swap.Joint == "Q" }) {
			t.Errorf("%+v changes the joint that the equation names", s)
		}
	}
}
