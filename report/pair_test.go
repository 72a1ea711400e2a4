package report_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"linkwise/internal/model"
	"linkwise/internal/model/pair"
	"linkwise/mechanisms"
	"linkwise/mobility"
	"linkwise/mobility/exact"
	"linkwise/mobility/motion"
	"linkwise/mobility/repair"
	"linkwise/report"
)

// opaque moves as the pair that it wraps, but is no chain.
type opaque struct{ pair.Pair }

// withOpaqueJoint analyses a slider-crank whose named joint is no chain. The
// guide repeats the bore, so the links can be placed without it.
func withOpaqueJoint(t *testing.T, unchained string) *mobility.Analysis {
	t.Helper()
	file, err := mechanisms.Parse("test.yaml", []byte(`
links: [frame, crank, rod, piston]
joints:
  main: {type: R, between: [frame, crank], at: [0, 0]}
  big_end: {type: R, between: [crank, rod], at: [30, 0]}
  pin: {type: R, between: [rod, piston], at: [120, 0]}
  bore: {type: P, between: [frame, piston], at: [120, 0], axis: x}
  guide: {type: P, between: [frame, piston], at: [120, 10], axis: x}
`))
	if err != nil {
		t.Fatal(err)
	}
	mechanism, err := file.Mechanism("")
	if err != nil {
		t.Fatal(err)
	}
	all := model.Of(mechanism).Joints
	j := &all[slices.IndexFunc(all, func(j model.Joint) bool { return j.Name == unchained })]
	j.Type, j.Pair = "opaque", opaque{j.Pair}
	analysis, err := mobility.Analyze(t.Context(), mechanism)
	if err != nil || analysis.Mobility.Finite != 1 {
		t.Fatalf("%+v, %v", analysis, err)
	}
	return analysis
}

func TestAPairThatIsNoChainIsSweptAndReported(t *testing.T) {
	for _, c := range []struct{ joint, lastStep string }{
		{"main", "Place rod and piston"}, // an input only needs its pose
		{"pin", "Solve rod and piston together, with the general solver."},
		{"guide", "Solve guide with the general solver."},
	} {
		t.Run(c.joint, func(t *testing.T) {
			results := report.Results{Analysis: withOpaqueJoint(t, c.joint)}
			var err error
			options := motion.Options{Drives: []motion.Drive{{Variable: "main.theta"}}, Steps: 24}
			if results.Motion, err = motion.Sweep(t.Context(), results.Analysis, options); err != nil {
				t.Fatal(err)
			}
			table, err := results.Motion.Table(t.Context())
			if err != nil || len(table[0]) != 25 {
				t.Fatalf("%v, %v", table, err)
			}
			for row, degrees := range table[0] {
				sin, cos := math.Sincos(degrees * math.Pi / 180)
				if got, want := table[4][row], 30*cos+math.Sqrt(8100-900*sin*sin)-120; math.Abs(got-want) > 1e-9 {
					t.Errorf("at %v degrees guide.x is %v, want %v", degrees, got, want)
				}
			}
			if results.Plan, err = results.Motion.Plan(t.Context()); err != nil {
				t.Fatal(err)
			}
			if steps := results.Plan.Steps; !strings.HasPrefix(steps[len(steps)-1].Text, c.lastStep) {
				t.Errorf("the plan should end with %q: %+v", c.lastStep, steps)
			}
			if results.Diagnosis, err = repair.Diagnose(t.Context(), results.Analysis); err != nil || len(results.Diagnosis.Redundancies) != 2 {
				t.Fatalf("both loops repeat equations: %+v, %v", results.Diagnosis, err)
			}
			results.Algebra, _ = exact.Basis(t.Context(), results.Analysis, exact.BasisOptions{}, exact.Budget{})
			if text := textOf(t, full(t, results)); !strings.Contains(text, "opaque") || strings.Contains(text, "\nAlgebra\n") {
				t.Errorf("the report should list the joint and have no algebra:\n%s", text)
			}
		})
	}
}

func TestExactAlgebraNamesAPairThatIsNoChain(t *testing.T) {
	analysis := withOpaqueJoint(t, "pin")
	_, equations := exact.Equations(t.Context(), analysis.Mechanism, exact.EquationOptions{}, exact.Budget{})
	_, basis := exact.Basis(t.Context(), analysis, exact.BasisOptions{}, exact.Budget{})
	_, modes := exact.Modes(t.Context(), analysis, []exact.Hold{{Variable: "main.theta"}}, exact.Budget{})
	for i, err := range []error{equations, basis, modes} {
		if err == nil || !strings.Contains(err.Error(), `joint "pin", of type opaque, is no chain`) {
			t.Errorf("call %d: %v", i, err)
		}
	}
}
