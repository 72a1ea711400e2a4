package branching

import (
	"math"
	"testing"

	"linkwise/internal/model"
	"linkwise/internal/numeric/lsq"
	"linkwise/internal/numeric/span"
	"linkwise/mobility/internal/closure"
	"linkwise/mobility/internal/fixture"
	"linkwise/mobility/internal/threshold"
)

// parallelogram returns an explorer of one that is drawn flat, and its pose at an
// angle of the crank.
func parallelogram(t *testing.T) (*explorer, func(angle float64) []float64) {
	m := model.Of(fixture.Text(t, `
links: [frame, crank, rod, rocker]
joints:
  O: {type: R, between: [frame, crank], at: [0, 0]}
  A: {type: R, between: [crank, rod], at: [1, 0]}
  B: {type: R, between: [rod, rocker], at: [4, 0]}
  Q: {type: R, between: [frame, rocker], at: [3, 0]}
`))
	return newExplorer(t.Context(), closure.NewGraph(m).NewSystem(), 0), func(a float64) []float64 { return []float64{a, -a, a, a} }
}

func TestWhatAWalkShows(t *testing.T) {
	e, pose := parallelogram(t)
	power := func(at1, order float64) func(float64) float64 {
		return func(length float64) float64 { return at1 * math.Pow(length, order) }
	}
	for name, c := range map[string]struct {
		start, length float64 // the angle of the crank, which is flat at π
		residual      func(length float64) float64
		stalled       bool
		want          Outcome
	}{
		"it stays closed":              {0.5, 2, power(1e-7, 1), false, Followed},
		"it opens":                     {0.5, 2, power(1e-6, 8), false, Refuted},
		"it opens past a flat pose":    {math.Pi - 1.501, 2, power(1e-6, 8), false, Undecided},
		"it has begun to open steeply": {0.5, 2, power(1e-7, 8), false, Undecided},
		"it ends at a cusp":            {0.5, 0.5, power(1e-9, 0), true, Followed},
		"it opens as it stalls":        {0.5, 0.5, power(1e-6, 4), true, Undecided},
	} {
		w := &Walk{}
		for i := range 21 {
			length := c.length * float64(i) / 20
			w.Points = append(w.Points, Point{Q: pose(c.start + length), Length: length, Residual: c.residual(length), pinned: []int{0}})
		}
		if e.judge(w, course{length: threshold.Probed}, c.stalled); w.Outcome != c.want {
			t.Errorf("%s: the outcome is %d, want %d", name, w.Outcome, c.want)
		}
	}
}

func TestSamplesAvoidASingularPose(t *testing.T) {
	const singular = 0.5
	w := &Walk{}
	for i := range 11 {
		length := float64(i) / 10
		w.Points = append(w.Points, Point{Length: length, firmness: (length - singular) * (length - singular)})
	}
	for _, p := range w.samplePoints() {
		if p.Length == singular {
			t.Error("a sample is at the singular pose")
		}
	}
}

func TestNoPoseIsSoughtOnceTheWorkIsSpent(t *testing.T) {
	e, pose := parallelogram(t)
	x := newSearch(e, pose(0), e.Spectrum(pose(0)))
	if x.land(pose(1), []int{0}, threshold.Landing) == nil || e.work == 0 {
		t.Fatalf("no pose was found, or the work of %d was not counted", e.work)
	}
	if e.work += threshold.SearchWork; x.land(pose(1), []int{0}, threshold.Landing) != nil {
		t.Error("the search goes on")
	}
}

// surface returns an explorer of three slides a, b and c, with c = f(a, b) and c = g(a, b).
func surface(t *testing.T, f, g string) *explorer {
	return newExplorer(t.Context(), closure.NewGraph(model.Of(fixture.Text(t, `
links: [frame, one, two, three]
joints:
  a: {type: P, between: [frame, one]}
  b: {type: P, between: [frame, two]}
  c: {type: P, between: [frame, three]}
couplings: {f: {equation: "c.x = `+f+`"}, g: {equation: "c.x = `+g+`"}}
`))).NewSystem(), 0)
}

// Only the line a = b closes, but a walk close to it leaves next to no residual.
func TestAWalkBesideALesserBranchDoesNotShowAGreaterOne(t *testing.T) {
	e, origin := surface(t, "a.x/2", "a.x/2 + (a.x - b.x)^5"), make([]float64, 3)
	c := course{start: origin, direction: []float64{1, 0.993, 0.5}, tangent: e.Null(origin), length: threshold.Probed}
	if e.follow(c).Outcome == Followed {
		t.Error("the plane is taken for a motion")
	}
}

// The first step along the parabola b = −100a² ends nearer to the line b = 0.012.
func TestAWalkDoesNotJumpToAnotherBranch(t *testing.T) {
	e, origin := surface(t, "0", "100 * (b.x + 100 * a.x^2) * (b.x - 0.012)"), make([]float64, 3)
	w := e.walk(course{start: origin, direction: []float64{1, 0, 0}, tangent: e.Null(origin), length: threshold.Followed})
	if end := w.End(); end.Length < threshold.Followed || math.Abs(end.Q[1]+100*end.Q[0]*end.Q[0]) > 1e-9 {
		t.Errorf("it ends at %+v", end)
	}
}

func TestAShortWalkDoesNotExcuseAResidualThatRose(t *testing.T) {
	rose, stalled := &Walk{Steep: true}, &Walk{}
	short, whole := &Walk{Outcome: Followed}, &Walk{Outcome: Followed, whole: true}
	if short.overrules(rose) || !whole.overrules(rose) || !short.overrules(stalled) {
		t.Error("a walk overrules one that rose if and only if it is whole, and one that stalled in any case")
	}
}

// At the top of the circle a² + (b + 1)² = 1 the tangent is along a, so b is no pivot.
func TestATangentIsFoundWhereItsPivotStops(t *testing.T) {
	e := surface(t, "0", "a.x^2 + (b.x + 1)^2 - 1")
	tangent := e.transport(Point{Q: make([]float64, 3), pinned: []int{1}}, span.Basis{{0.6, 0.8, 0}})
	if len(tangent) != 1 || math.Abs(tangent[0][0]) < 1-1e-9 {
		t.Errorf("got %v", tangent)
	}
}

// Newton's method halves the distance to a double root, and would take 19 steps to come
// from 0.3 to within 1e-6.
func TestADoubleRootIsReachedInFewSteps(t *testing.T) {
	e := surface(t, "0", "(a.x - b.x)^2")
	r := e.reduce([]float64{0.5, 0.2, 0}, span.Basis{{1, 0, 0}, {0, 1, 0}}, []int{0}, 0.5)
	lsq.Solve(r, lsq.Options{MaxIterations: 8, InitialDamping: 1})
	if miss := math.Abs(r.q[1] - 0.5); miss > 1e-6 {
		t.Errorf("it is still %g away", miss)
	}
}

// Listing a rough branch puts every link's group in doubt, so only the largest may be one.
func TestALesserRoughBranchIsNotListed(t *testing.T) {
	e, pose := parallelogram(t)
	x := newSearch(e, pose(0), e.Spectrum(pose(0)))
	x.Branches = []Branch{{Dimension: 2, Rough: true}, {Dimension: 1, Rough: true}, {Dimension: 1}}
	if x.followAll(nil); len(x.Branches) != 2 || !x.Branches[0].Rough || x.Branches[1].Rough {
		t.Errorf("got %+v", x.Branches)
	}
}
