package modes

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"linkwise/internal/algebra/poly"
	"linkwise/internal/model"
	"linkwise/internal/numeric/homotopy"
	"linkwise/internal/run/work"
	"linkwise/joints/geometry"
	"linkwise/mobility/internal/closure"
	"linkwise/mobility/internal/fixture"
)

// duo returns a loop of two links and two joints of the given types.
func duo(t *testing.T, first, second string) *model.Model {
	joint := func(kind string) string {
		switch kind {
		case "H", "Y":
			return kind + ", pitch: 7"
		case "distance", "point-line-distance", "point-plane-distance", "angle":
			return kind + ", value: 25"
		}
		return kind
	}
	return model.Of(fixture.Text(t, fmt.Sprintf(`
links:
  a: {p: {at: [10, 20, 5], axis: [1, 2, 3]}, q: {at: [-30, 5, 12], axis: [2, -1, 1]}}
  b: {p: {at: [4, -8, 15], axis: [0, 1, 4]}, q: {at: [9, 30, -7], axis: [3, 1, -2]}}
joints:
  one: {type: %s, between: [b.p, a.p]}
  two: {type: %s, between: [a.q, b.q]}`, joint(first), joint(second))))
}

var everyType = []string{"R", "P", "H", "C", "Tp", "G", "S", "T", "Y", "X", "U", "point-on-line", "point-on-plane",
	"line-on-plane", "distance", "point-line-distance", "point-plane-distance", "angle", "parallel", "perpendicular"}

func TestDerivativesAgreeWithDifferences(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, kind := range everyType {
		l := newLinkage(duo(t, kind, kind), nil)
		b := l.merged()[0].perturbed(rng, true)
		e, at := l.newEvaluator(b), l.sample(rng, b.columns())
		e.evaluate(at)
		jacobian := slices.Clone(e.jacobian)
		for k := range at {
			const h = 1e-6
			moved := slices.Clone(at)
			moved[k] += h
			e.evaluate(moved)
			ahead := slices.Clone(e.residual)
			moved[k] -= 2 * h
			e.evaluate(moved)
			for row, behind := range e.residual {
				if got, want := jacobian[row*len(at)+k], (ahead[row]-behind)/(2*h); homotopy.Size(got-want) > 1e-6*(1+homotopy.Largest(jacobian)) {
					t.Errorf("%s: row %d, column %d is %v, want %v", kind, row, k, got, want)
				}
			}
		}
	}
}

// A loop is made to close at a random pose, and one joint is held there. The
// roots must then close it by the real solver's own equations.
func TestRootsCloseTheLoopThroughEveryType(t *testing.T) {
	for _, kind := range everyType {
		if kind == "H" || kind == "Y" {
			continue // a screw has no finite set of roots
		}
		m := duo(t, "X", kind)
		one, two := &m.Joints[0], &m.Joints[1]
		g, q := closure.NewGraph(m), make([]float64, len(m.Variables))
		g.Randomise(rand.New(rand.NewPCG(2, 2)), q, g.NewSystem().ConstrainedColumns())
		across := func(j *model.Joint) geometry.Pose { return m.Frame(j.A).Mul(j.Pair.Pose(closure.Of(j, q), nil)) }
		m.Links[two.B.Link].Features[two.B.Feature].Frame = across(one).Mul(m.Frame(one.B).Inverse()).Mul(across(two))
		var holds []Hold
		for i := range one.Freedoms {
			holds = append(holds, Hold{Variable: i, Value: q[i]})
		}
		s, system := newReducedModel(m, holds), closure.NewGraph(m).NewSystem()
		l, closed := newLinkage(s.model, s.holds), 0
		if err := work.Run(t.Context(), nil, func(meter *work.Meter) {
			for _, r := range l.roots(t.Context(), meter, l.split(meter), attempts[0]) {
				if system.Evaluate(s.expand(l.realPose(r.values))); system.ClosureNorm() < 1e-9 && !r.rough {
					closed++
				}
			}
		}); err != nil || closed != 1 {
			t.Errorf("%s: %d roots close the loop, want 1 (%v)", kind, closed, err)
		}
	}
}

func TestRealRoots(t *testing.T) {
	ring := poly.NewRing(poly.Lex(), "t")
	for text, want := range map[string]int{
		"t^2+1": 0, "t^2-2": 2, "-t^3+t": 3, "t^4-2*t^2+1": 2, "t^5-3*t+1": 3, "t^6+t+1": 0, "t^7": 1, "t^4-1": 2,
	} {
		p, err := ring.Parse(text)
		got := 0
		if err == nil {
			err = work.Run(t.Context(), nil, func(meter *work.Meter) { got = realRoots(meter, p) })
		}
		if err != nil || got != want {
			t.Errorf("%s has %d real roots, want %d (%v)", text, got, want, err)
		}
	}
}
