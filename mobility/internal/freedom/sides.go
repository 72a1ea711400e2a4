package freedom

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/mobility/internal/threshold"
)

// Two curves can touch on either side, and no motion leads from one side to the other.
// So the sides are tried in turn, and those nearest the hints and the drawing are kept.

// openSides returns the joints whose side is not settled.
func openSides(m *model.Model) (joints []int) {
	for i := range m.Joints {
		if c := m.Joints[i].Contact(); c != nil && !c.Settled {
			joints = append(joints, i)
		}
	}
	return joints
}

// flips returns sets of the open joints, the smallest first, as far as the budget goes.
func flips(open []int) [][]int {
	sets := [][]int{nil}
	for i := 0; i < len(sets) && len(sets) < threshold.MostSides; i++ {
		for _, joint := range open {
			if own := sets[i]; len(own) == 0 || joint > own[len(own)-1] {
				sets = append(sets, append(slices.Clip(own), joint))
			}
		}
	}
	return sets[:min(len(sets), threshold.MostSides, 1<<min(len(open), bits.UintSize-2))]
}

// analyzeSides is [Analyze] for a model whose sides may be open.
func analyzeSides(ctx context.Context, m *model.Model, drivers []int) (*Result, error) {
	var best *Result
	least, open := math.Inf(1), openSides(m)
	for _, flipped := range flips(open) {
		sided := m
		if flipped != nil {
			sided = m.Flipped(flipped...)
		}
		r, err := analyzeFromStart(ctx, sided, drivers)
		if err != nil || open == nil {
			return r, err
		}
		if best == nil || !best.Assembled && r.Gap < best.Gap/threshold.SameMiss {
			best = r
		}
		if !r.Assembled {
			continue
		}
		hints, drawing := r.Graph.NewGuide(m.Start, nil).Distance(r.Q), r.distanceFromDrawing()
		if distance := hints + threshold.DrawingWeight*drawing; distance < least-r.Graph.RankTolerance() {
			best, least = r, distance
		}
		// Curves that are drawn touching stay on that side, unless the hints ask for more.
		if _, misfits := r.Graph.Drawn(); flipped == nil && misfits == nil && hints < r.Graph.RankTolerance() {
			break
		}
	}
	return best, nil
}

// distanceFromDrawing returns the root mean square of how far the features are from
// where they are drawn, in sizes of the mechanism.
func (r *Result) distanceFromDrawing() float64 {
	state, m := r.Graph.NewState(), r.Graph.Model
	state.Set(r.Q)
	var sum, count float64
	for i, link := range m.Links {
		for k, f := range link.Features {
			if !f.Implicit {
				sum, count = sum+r3.Norm2(r3.Sub(state.Point(model.Ref{Link: i, Feature: k}), link.Drawn.Apply(f.Frame.Origin))), count+1
			}
		}
	}
	return math.Sqrt(sum/count) / r.Graph.Size
}
