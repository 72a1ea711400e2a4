package algebra_test

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"linkwise/catalog"
	"linkwise/internal/model"
	"linkwise/internal/model/pair"
	"linkwise/internal/text/expr"
	"linkwise/joints"
	"linkwise/mechanisms"
	"linkwise/mobility/internal/algebra"
	"linkwise/mobility/internal/closure"
	"linkwise/mobility/internal/fixture"
	"linkwise/mobility/internal/freedom"
)

// solved returns poses that the numerical solver closes: the start, and the end
// of a walk from it.
func solved(t *testing.T, m *model.Model) (poses [][]float64) {
	t.Helper()
	r, err := freedom.Analyze(t.Context(), m, freedom.Drivers(m))
	if err != nil {
		t.Fatal(err)
	}
	if !r.Assembled || r.Gap > 1e-9 {
		t.Fatal("the solver found no pose that closes exactly")
	}
	if poses = append(poses, r.Q); r.Finite() > 0 {
		poses = append(poses, r.Largest().Poses()[2])
	}
	return poses
}

// agree checks that the equations vanish at a pose.
func agree(t *testing.T, s *algebra.System, q []float64) {
	t.Helper()
	g := closure.NewGraph(s.Model)
	state := g.NewState()
	state.Set(q)
	point := s.Point(state)
	for _, p := range append(append(s.Equations(), s.Relations...), s.Tested...) {
		if x, size := s.Evaluate(p, point); math.Abs(x) > 1e-6*(g.Size+size) {
			t.Fatalf("form %d: %v is %g, want 0", s.Form, p, x)
		}
	}
}

func build(t *testing.T, m *model.Model, options algebra.Options) *algebra.System {
	t.Helper()
	s, err := algebra.Build(t.Context(), nil, m, options)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// Each type of joint, on skew frames, closes a loop with an arm that can reach
// it. It comes first and last in the file, so that a ball is kept and cut.
func TestEveryJointType(t *testing.T) {
	seen := map[joints.Type]bool{joints.H: true, joints.Y: true}
	for _, name := range joints.Names() {
		kind, _ := joints.Parse(name)
		if seen[kind] || pair.TraitsOf(kind).Curved {
			continue
		}
		seen[kind] = true
		values := []string{""}
		if strings.HasSuffix(string(kind), "distance") {
			values = []string{", value: 7", ", value: 0"}
		} else if kind == joints.Angle {
			values = []string{", value: 37", ", value: 180"}
		}
		for _, value := range values {
			t.Run(name+value, func(t *testing.T) {
				tested := fmt.Sprintf("  j: {type: %s, between: [base.f, tip.g]%s}\n", name, value)
				const links = "links:\n  base: {f: {at: [3, 1, 2], axis: [1, 2, 2], ref: [2, 1, -2]}}\n  arm: {}\n  tip: {g: {at: [1, -4, 5], axis: [0, 1, 1]}}\njoints:\n"
				const arm = "  t: {type: T, between: [base, arm]}\n  s: {type: S, between: [arm, tip], at: [9, 2, 0]}\n"
				for _, text := range []string{links + tested + arm, links + arm + tested, links + tested + "  t: {type: T, between: [base, arm]}\n"} {
					m := model.Of(fixture.Text(t, text))
					poses := solved(t, m)
					for _, form := range []algebra.Form{algebra.Canonical, algebra.Positions} {
						s := build(t, m, algebra.Options{Form: form})
						for _, q := range poses {
							agree(t, s, q)
						}
					}
				}
			})
		}
	}
}

func TestJointsAsDrawn(t *testing.T) {
	for _, joint := range []string{
		"U, axis: [1, 1, 0]", "U, axis: [1, 1, 0], axis2: [1, -1, 3]", "perpendicular, axis: [3, 0, 4], ref: y",
		"angle, axis: [1, 2, 3], value: 50", "angle, axis: [1, 2, 3], axis2: [0, 1, 5]", "angle, axis: x, axis2: -x",
		"line-on-plane, axis: x, axis2: [0, 1, 2], at2: [1, 4, 2]", "distance, at2: [4, -1, 7]",
		"point-line-distance, axis: [1, 0, 1], at2: [4, -1, 7]", "point-plane-distance, axis: [1, 2, 0], at2: [4, -1, 7]",
		"R, axis: [1, tan(20), 0]", "C, axis: [sin(15), 0, cos(15)]", "H, axis: [2^(1/3), 1, 0], pitch: 0",
	} {
		t.Run(joint, func(t *testing.T) {
			m := model.Of(fixture.Text(t, "links: [a, b, c]\njoints:\n  j: {between: [a, b], at: [1, 2, 3], type: "+joint+"}\n"+
				"  t: {type: T, between: [a, c]}\n  s: {type: S, between: [c, b], at: [9, 2, 0]}\n"))
			left := 0
			for _, options := range []algebra.Options{{Form: algebra.Canonical}, {Form: algebra.Positions}, {Test: &left}} {
				s := build(t, m, options)
				for _, q := range solved(t, m) {
					agree(t, s, q)
				}
			}
		})
	}
}

func TestCatalog(t *testing.T) {
	assembled := map[string]string{"double-banana": "consistent"} // variants, where the base has no pose to check
	for _, listed := range catalog.List() {
		entry := listed.Name
		t.Run(entry, func(t *testing.T) {
			file, err := catalog.Load(entry)
			var mechanism *mechanisms.Mechanism
			if err == nil {
				mechanism, err = file.Mechanism(assembled[entry])
			}
			if err != nil {
				t.Fatal(err)
			}
			m := model.Of(mechanism)
			s, err := algebra.Build(t.Context(), nil, m, algebra.Options{})
			if screw := new(algebra.NotAlgebraic); errors.As(err, &screw) != (entry == "differential-screw") {
				t.Fatalf("the error is %v", err)
			} else if err != nil {
				return
			}
			for _, q := range solved(t, m) {
				agree(t, s, q)
			}
		})
	}
}

const fiveBar = `
links: [frame, a, b, c, d, gear]
joints:
  left: {type: R, between: [frame, a], at: [0, 0]}
  ab: {type: R, between: [a, b], at: [0, 20]}
  bc: {type: R, between: [b, c], at: [30, 90]}
  cd: {type: R, between: [c, d], at: [60, 20]}
  right: {type: R, between: [frame, d], at: [60, 0]}
  motor: {type: R, between: [frame, gear], at: [30, -20]}
couplings:
  one: {leader: motor.theta, follower: left.theta, ratio: 2, offset: 10}
`

func TestCouplingsAndFrameworks(t *testing.T) {
	for name, text := range map[string]string{
		"one gear in the loop": fiveBar,
		"a whole ratio":        fiveBar + "  two: {leader: motor.theta, follower: right.theta, ratio: -1, offset: 30}",
		"a fraction":           fiveBar + "  two: {leader: motor.theta, follower: right.theta, ratio: 3}",
		"locked gears":         fiveBar + "  two: {leader: left.theta, follower: motor.theta, ratio: 1, offset: 5}",
		"an unfixed triangle":  "points: {p: [1, 2], q: [5, 3], r: [2, 7]}\nbars: {a: [p, q], b: [q, r], c: {between: [r, p], length: 5}}",
		"a hinge in space":     "points: {p: [1, 2, 0], q: [5, 3, 1], r: [2, 7, 2], s: [0, 0, 6]}\nbars: {a: [p, q], b: [q, r], c: [r, p], d: [p, s], e: [q, s]}",
		"geared bars":          "points: {p: [0, 0], q: [4, 0], r: [7, 0]}\nfixed: [p]\nbars: {a: [p, q], b: [q, r]}\ncouplings: {c: {leader: a.theta, follower: b.theta, ratio: -2}}",
	} {
		t.Run(name, func(t *testing.T) {
			m := model.Of(fixture.Text(t, text))
			for _, q := range solved(t, m) {
				agree(t, build(t, m, algebra.Options{}), q)
			}
		})
	}
}

func TestHold(t *testing.T) {
	m := model.Of(fixture.Case(t, "bennett", "")) // it starts with its first hinge at 60°
	s := build(t, m, algebra.Options{Holds: []algebra.Hold{{Variable: 0, Value: expr.Whole(60)}}})
	if s.Unknowns != 6 {
		t.Errorf("there are %d unknowns, want the sines and cosines of three hinges", s.Unknowns)
	}
	agree(t, s, solved(t, m)[0])
}
