package branching

import (
	"math"
	"testing"

	"linkwise/internal/model"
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
