package branching

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"linkwise/internal/numeric/lsq"
	"linkwise/internal/numeric/span"
	"linkwise/mobility/internal/threshold"
)

// reduced is the least-squares problem of closing the loops near a singular pose,
// in the pivots of its null space alone (the Lyapunov-Schmidt reduction). With those
// pinned the other variables are well conditioned, and are solved for in between.
// The whole Jacobian would bury the reduced equations, which are as small as a
// power of the distance.
type reduced struct {
	*explorer
	pivots, free []int
	distance     float64

	q, trial, residual, step []float64
}

// reduce returns the problem at a guess that lies the given distance from the
// singular pose, whose null space is given. The held columns stay as they are.
func (e *explorer) reduce(q []float64, null span.Basis, held []int, distance float64) *reduced {
	r := &reduced{explorer: e, pivots: slices.Clone(held), distance: distance, q: q}
	rows := span.Transpose(null, len(q))
	var taken span.Basis
	for _, column := range held {
		taken.Add(rows[column], 0)
	}
	var rest span.Basis
	for _, t := range taken.Complement(len(null)) {
		rest = append(rest, span.Combine(null, t))
	}
	r.free = e.Pivots(rest)
	r.pivots = append(r.pivots, r.free...)
	r.Solve(q, r.pivots, corrector)
	r.residual = slices.Clone(r.Residual)
	return r
}

// gradients returns the change in the reduced residual for a unit of each free pivot.
func (r *reduced) gradients() (steps, changes [][]float64) {
	r.work += len(r.free) * len(r.q)
	r.Evaluate(r.q)
	r.Solver.Factor(0, r.pivots)
	steps, changes = span.Zeros(len(r.free), len(r.q)), span.Zeros(len(r.free), len(r.residual))
	for i, pivot := range r.free {
		steps[i][pivot] = 1
		r.Solver.Refine(steps[i], nil, 2)
		r.Jacobian.Mul(changes[i], steps[i])
	}
	return steps, changes
}

func (r *reduced) Cost() float64 { return floats.Dot(r.residual, r.residual) }
func (r *reduced) Accept()       { r.q, r.residual = r.trial, slices.Clone(r.Residual) }
func (r *reduced) Reject()       {}

// Step damps by the cost over the squared distance, so it is under half the distance.
func (r *reduced) Step(damping float64) lsq.Step {
	steps, changes := r.gradients()
	r.step = span.Combine(steps, lsq.DenseStep(changes, r.residual, damping/(r.distance*r.distance), nil))
	return lsq.Step{Fraction: 1, Negligible: span.Length(r.step) < threshold.RoundOff}
}

// Try takes twice the step if that does better than the step itself would at a
// double root, which Newton's method only halves the distance to.
func (r *reduced) Try(fraction float64) (cost float64) {
	for _, multiple := range []float64{2, 1} {
		r.trial = r.Moved(r.q, r.step, multiple*fraction)
		if cost = r.Solve(r.trial, r.pivots, corrector).Cost; cost < r.Cost()/16 {
			break
		}
	}
	return cost
}

// exact is the error in dimensions that are exact.
const exact = threshold.RoundOff / 100

// close moves the free pivots until the residual is no more than errors of the
// given size leave, and returns the pose. It leaves the system evaluated there.
func (r *reduced) close(noise float64) []float64 {
	if len(r.free) > 0 {
		lsq.Solve(r, lsq.Options{MaxIterations: 60, InitialDamping: 1, MinProgress: 0.05, Patience: 3, CostTolerance: 1e4 * noise * noise})
	}
	r.Evaluate(r.q)
	return r.q
}
