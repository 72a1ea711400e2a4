package mobility_test

import (
	"strings"
	"testing"

	"linkwise/mobility/internal/fixture"
)

// With E at a height of 60, two parallelograms would turn the tool about a remote centre.
func TestAGroupThatRoundingMayHideIsDoubted(t *testing.T) {
	a := analyze(t, fixture.Text(t, `
links: [frame, crank, rocker, lower, upper, tool]
joints:
  O: {type: R, between: [frame, crank], at: [0, 0]}
  Q: {type: R, between: [frame, rocker], at: [50, 0]}
  A: {type: R, between: [crank, lower], at: [10, 40]}
  B: {type: R, between: [rocker, lower], at: [60, 40]}
  C: {type: R, between: [crank, upper], at: [15, 60]}
  D: {type: R, between: [lower, tool], at: [130, 40]}
  E: {type: R, between: [upper, tool], at: [135, 60.001]}
`))
	if a.Links[5].Group != "" || !strings.Contains(strings.Join(a.Doubts, " "), "tool (R) only just misses") {
		t.Errorf("%+v, with the doubts %q", a.Links[5], a.Doubts)
	}
}

// The rocker of this RSSR moves at any ratio, though the rod spins far faster.
func TestAGearThatAnIdleSpinDrownsIsDoubted(t *testing.T) {
	for ratio, doubted := range map[string]bool{"n=100": false, "n=1e4": true, "n=1e7": true} {
		a := analyze(t, fixture.Text(t, `
dimensions: {n: 1}
links: [frame, crank, rod, rocker, motor]
joints:
  O: {type: R, between: [frame, crank], at: [0, 0, 0]}
  A: {type: S, between: [crank, rod], at: [0, 30, 0]}
  B: {type: S, between: [rod, rocker], at: [100, 20, 70]}
  Q: {type: R, between: [frame, rocker], at: [100, 0, 0], axis: x}
  M: {type: R, between: [frame, motor], at: [-30, -20, 0]}
couplings: {box: {leader: M.theta, follower: O.theta, ratio: 1 / n}}
`, ratio))
		if strings.Contains(strings.Join(a.Doubts, " "), "O.theta is geared down") != doubted || !doubted && a.Links[3].Group != "R" {
			t.Errorf("at %s the rocker is %+v, with the doubts %q", ratio, a.Links[3], a.Doubts)
		}
	}
}

func TestALoopThatCouldNotBeMovedIsDoubted(t *testing.T) {
	for variant, doubted := range map[string]bool{"behind-a-linkage": true, "slowest": false} {
		a := analyze(t, fixture.Hard(t, "geared-down", variant, "n=1e6"))
		if strings.Contains(strings.Join(a.Doubts, " "), "hardly moved") != doubted {
			t.Errorf("%s has the doubts %q", variant, a.Doubts)
		}
	}
}

// The rocker's tip goes round a circle, however short the crank.
func TestAShortArcIsNotTakenForALine(t *testing.T) {
	for _, crank := range []string{"r=0.1", "r=2"} {
		a := analyze(t, fixture.Text(t, `
dimensions: {r: 1}
points: {O: [0, 0], Q: [80, 0], A: [0, r], B: [55, 30]}
fixed: [O, Q]
bars: {crank: [O, A], coupler: [A, B], rocker: [Q, B]}
`, crank))
		if tip := a.Links[3]; (tip.Group != "") != (len(a.Doubts) > 0) {
			t.Errorf("at %s the tip is %+v, with the doubts %q", crank, tip, a.Doubts)
		}
	}
}
