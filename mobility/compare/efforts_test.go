package compare_test

import (
	"math"
	"testing"

	"linkwise/mobility/compare"
	"linkwise/mobility/internal/fixture"
)

// A force F on a Scotch yoke of radius r needs the torque r·F·sin(theta). A torque on its
// crank needs a force on the yoke that has no bound at the end of the stroke.
func TestPeakEffortsAreComparedByDefault(t *testing.T) {
	const yoke = `
dimensions: {r: 30}
links: [frame, crank, block, yoke]
joints:
  main: {type: R, between: [frame, crank]}
  pin: {type: R, between: [crank, block], at: [r, 0]}
  slot: {type: P, between: [yoke, block], at: [r, 0], axis: y}
  rail: {type: P, between: [frame, yoke], at: [r, 0], axis: x}
sweep: {drive: main.theta, from: 20, to: 200}
`
	const pushed = yoke + "loads: {work: {at: yoke.rail, force: [-100, 0]}}"
	c := compared(t, compare.Options{},
		compare.Candidate{Name: "short", Mechanism: fixture.Text(t, pushed)},
		compare.Candidate{Name: "long", Mechanism: fixture.Text(t, pushed, "r=45")},
		compare.Candidate{Name: "turned", Mechanism: fixture.Text(t, yoke+"actuators: [rail.x]\nloads: {drag: {on: crank, torque: 5}}")})
	for i, want := range []float64{3000, 4500} {
		if f := c.Variants[i].Figures[0]; f.Name != "main.theta.effort.peak" || f.Unit != "N·mm" || f.Value == nil || math.Abs(*f.Value-want) > 1e-6*want {
			t.Errorf("got %+v, want %v", f, want)
		}
	}
	for _, f := range c.Variants[2].Figures {
		if f.Name == "rail.x.effort.peak" && f.Unit == "N" && f.Value == nil {
			return
		}
	}
	t.Errorf("no peak without a value in %+v", c.Variants[2].Figures)
}
