package motion

import (
	"context"
	"math"

	"linkwise/mobility/internal/plan"
)

// replay solves rows by a plan, on the branches that the path is on.
//
// The path alone decides where the mechanism goes, so a plan meets the same
// crossings and dead points as the general solver. Its branches are chosen anew
// on each arc, and a row that it cannot vouch for goes to the general solver.
type replay struct {
	*plan.Plan
	// arc is the one that the branches were chosen for, and usable whether
	// that worked.
	arc       int
	usable    bool
	predicted []float64
}

// maxPredictorError is how near a planned pose must be to the path's prediction: well
// over that prediction's error, and well under the distance between branches.
const maxPredictorError = 5e-3

// solve replaces the predicted pose q of an arc by the exact one, and
// reports whether it could.
func (r *replay) solve(reader *reader, arc int, q []float64) bool {
	copy(r.predicted, q)
	if arc != r.arc {
		s := reader.path.arcs[arc]
		reader.curve.Pose(q, s.Piece, (s.From+s.To)/2)
		reader.curve.Set(q)
		r.arc, r.usable = arc, r.Choose(reader.curve.State)
		copy(q, r.predicted)
	}
	if r.usable && r.Place(q) {
		r.Read()
		for i, scale := range reader.graph.Scale {
			if !(math.Abs(q[i]-r.predicted[i]) < maxPredictorError*scale) {
				copy(q, r.predicted)
				return false
			}
		}
		return true
	}
	copy(q, r.predicted)
	return false
}

// newReplay returns nil if the rows are better left to the general solver.
func (c *sweep) newReplay(ctx context.Context) *replay {
	if c.noPlan || c.excessNullity > 0 || c.grid.byLength || c.unplannable() != "" {
		return nil
	}
	r := &replay{Plan: c.newPlan(ctx), arc: -1, predicted: make([]float64, len(c.graph.Scale))}
	if !r.Solves() {
		return nil
	}
	return r
}
