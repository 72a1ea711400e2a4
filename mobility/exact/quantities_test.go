package exact_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"linkwise/mobility/exact"
	"linkwise/mobility/internal/fixture"
)

const differential = `
dimensions: {teeth: 3}
links: [housing, cage, left, right]
joints:
  cage: {type: R, between: [housing, cage], axis: x}
  left: {type: R, between: [housing, left], axis: x}
  right: {type: R, between: [housing, right], axis: x}
couplings:
  bevels: {equation: (left + teeth * right) / (1 + teeth) = cage - 5}
`

const twoLinkArm = `
links: {base: {}, upper: {}, fore: {tip: [70, 0]}}
joints:
  shoulder: {type: R, between: [base, upper]}
  elbow: {type: R, between: [upper, fore], at: [40, 0]}
measures: {rise: {formula: fore.tip.y - initial(fore.tip.y)}}
`

func TestALinearEquationIsExact(t *testing.T) {
	a := modesOf(t, fixture.Text(t, differential), "cage=25", "left=50")
	if wantComplete(t, a, 1, 1); a.Certainty != exact.Proved || math.Abs(valueIn(a.Modes[0], "right.theta")-10) > 1e-9 {
		t.Errorf("got %+v, want right.theta = (4·20 − 50) / 3", a)
	}
	// A line meets the crank's circle twice, and the dyad then closes in two ways.
	for _, equation := range []string{"2 * A.x = 40", "A.x - A.y = 3", "-(A.y * 2) = A.x + 0 * B.x"} {
		wantComplete(t, modesOf(t, fixture.Text(t, fourBarOfBars+"couplings: {c: {equation: "+equation+"}}")), 4, 4)
	}
}

func TestAnEquationOfTwoVariablesIsARatio(t *testing.T) {
	var texts [2]strings.Builder
	for i, coupling := range []string{"{leader: rocker.theta, follower: crank.theta, ratio: 3 / 2, offset: -90}", "{equation: 2 * crank.theta + 180 = 3 * rocker.theta}"} {
		system, err := exact.Equations(t.Context(), fixture.Text(t, fourBarOfBars+"couplings: {c: "+coupling+"}"), exact.EquationOptions{}, exact.Budget{})
		if err != nil {
			t.Fatal(err)
		}
		if err := system.WriteText(&texts[i]); err != nil {
			t.Fatal(err)
		}
	}
	if texts[0].String() != texts[1].String() {
		t.Errorf("the ratio gives\n%s\nbut the equation\n%s", &texts[0], &texts[1])
	}
}

func TestOtherEquationsAreDeclinedByName(t *testing.T) {
	for _, equation := range []string{"A.x * A.y = 300", "crank.angle = 30", "A.x = initial(A.x)", "A.x = A.x", "crank.theta + coupler.theta = rocker.theta"} {
		_, err := exact.Equations(t.Context(), fixture.Text(t, fourBarOfBars+"couplings: {c: {equation: "+equation+"}}"), exact.EquationOptions{}, exact.Budget{})
		if err == nil || !strings.Contains(err.Error(), `cannot treat the coupling "c"`) {
			t.Errorf("%s: got %v", equation, err)
		}
	}
}

// The tip of an arm of 40 and 30 is 50 from the shoulder when the elbow is square.
func TestModesAreSearchedForWithAnyQuantity(t *testing.T) {
	for _, c := range []struct {
		more   string
		holds  []string
		beyond []string
	}{
		{"", []string{"fore.tip.x=30", "rise=40"}, []string{"", ""}},
		{"limits: {fore.angle: [90, 270]}", []string{"fore.tip.x=30", "fore.tip.y=40"}, []string{"", "fore.angle"}},
		{"limits: {rise: [0, 10]}", []string{"fore.tip.x=30", "fore.tip.y=40"}, []string{"rise", "rise"}},
		{"couplings: {c: {equation: rise = 40}}", []string{"fore.tip.x=30"}, []string{"", ""}},
	} {
		a := modesOf(t, fixture.Text(t, twoLinkArm+c.more), c.holds...)
		if a.Real != 2 || a.Certainty != exact.Numerical || !strings.Contains(a.Reason, "numerical search") {
			t.Fatalf("%v: %s %s", c.holds, a.Verdict, a.Reason)
		}
		var beyond []string
		for _, mode := range a.Modes {
			if elbow := valueIn(mode, "elbow.theta"); math.Abs(math.Cos(elbow*math.Pi/180)) > 1e-9 {
				t.Errorf("%v: the elbow is at %v", c.holds, elbow)
			}
			beyond = append(beyond, mode.BeyondLimits)
		}
		if slices.Sort(beyond); !slices.Equal(beyond, c.beyond) {
			t.Errorf("%s: beyond the limits of %q, want %q", c.more, beyond, c.beyond)
		}
	}
}
