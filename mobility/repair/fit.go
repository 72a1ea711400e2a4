package repair

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"linkwise/internal/numeric/lsq"
	"linkwise/mechanisms"
	"linkwise/mobility/internal/closure"
)

// The least change of dimensions that closes some poses, without linearising
// the problem away. It minimises |residual|² + λ·|change|² (Tikhonov) by
// Gauss-Newton, with the poses solved afresh for each change, and lowers λ
// towards zero. So it nears the answer from the side that does not close, which
// also finds the boundary when any longer link would do.

type dimensionFit struct {
	ctx context.Context
	sensitivity
	free   []freeDimension
	pinned []int

	// The state of the search, as a least-squares problem.
	current, tried           *trial
	columns                  [][]float64 // the Jacobian at the current trial
	step                     []float64
	regularisation, relative float64 // λ, and λ over the greatest squared column
}

// trial is a change of dimensions, in units of effort, with its poses.
type trial struct {
	change []float64
	sensitivity
	system       *closure.System
	poses        [][]float64
	pinned       [][]int   // at each pose
	residual     []float64 // of all the poses, end to end
	residualNorm float64
}

func (t *trial) cost(regularisation float64) float64 {
	return floats.Dot(t.residual, t.residual) + regularisation*floats.Dot(t.change, t.change)
}

// try returns the trial of a change, starting from the given poses; or nil if
// the dimensions are impossible.
func (f *dimensionFit) try(change []float64, from [][]float64) *trial {
	var overrides []mechanisms.Override
	for i, d := range f.free {
		overrides = append(overrides, override(d.Name, d.Value+change[i]*d.unit))
	}
	t := &trial{change: change, sensitivity: f.sensitivity}
	if t.mechanism, t.graph = f.resized(overrides...); t.graph == nil {
		return nil
	}
	t.system = t.graph.NewSystem()
	for _, q := range from {
		q = slices.Clone(q)
		t.pinned = append(t.pinned, solveWithin(t.system, q, f.pinned, closure.Effort(60, 1e-6)))
		t.poses, t.residual, t.residualNorm = append(t.poses, q), append(t.residual, t.system.Residual...), max(t.residualNorm, t.system.ClosureNorm())
	}
	return t
}

// jacobian returns the derivative of a trial's residual by each change,
// projected on the cokernel of the joints' Jacobian.
func (f *dimensionFit) jacobian(t *trial) [][]float64 {
	slopes := make([][][]float64, len(t.poses))
	for _, d := range f.free {
		// The trial's own value sets the scale of a plain number.
		here := t.graph.Model.Dimensions[d.index]
		for p, slope := range t.derivatives(d.index, t.poses) {
			floats.Scale(d.unit/scaleOf(t.graph, here), slope)
			slopes[p] = append(slopes[p], slope)
		}
	}
	columns := make([][]float64, len(f.free))
	for p, q := range t.poses {
		t.system.Evaluate(q)
		projectOnCokernel(t.system, t.pinned[p], slopes[p]...)
		for i, slope := range slopes[p] {
			columns[i] = append(columns[i], slope...)
		}
	}
	return columns
}

func (f *dimensionFit) Cost() float64 { return f.current.cost(f.regularisation) }
func (f *dimensionFit) Accept()       { f.current, f.columns = f.tried, f.jacobian(f.tried) }
func (f *dimensionFit) Reject()       {}

func (f *dimensionFit) Step(float64) lsq.Step {
	const longest = 0.5
	t := f.current
	f.step = lsq.DenseStep(f.columns, t.residual, f.regularisation, t.change)
	length := floats.Norm(f.step, 2)
	return lsq.Step{Fraction: min(1, longest/length), Negligible: !(length > 1e-13+f.relative*floats.Norm(t.change, 2)/10)}
}

func (f *dimensionFit) Try(fraction float64) float64 {
	change := floats.AddScaledTo(make([]float64, len(f.step)), f.current.change, fraction, f.step)
	if f.tried = f.try(change, f.current.poses); f.tried == nil || f.ctx.Err() != nil {
		return math.Inf(1)
	}
	return f.tried.cost(f.regularisation)
}

// solve returns the change, in units of effort, and whether it closes the poses.
func (f *dimensionFit) solve(poses [][]float64) ([]float64, bool) {
	if f.current = f.try(make([]float64, len(f.free)), poses); f.current == nil || len(poses) == 0 {
		return nil, false
	}
	f.columns = f.jacobian(f.current)
	var strongest float64
	for _, column := range f.columns {
		strongest = max(strongest, floats.Dot(column, column))
	}
	for _, f.relative = range []float64{1e-1, 1e-3, 1e-6, 1e-9, 1e-13} {
		before := f.current.residualNorm
		if f.regularisation = f.relative * strongest; strongest > 1e-14 {
			lsq.Solve(f, lsq.Options{MaxIterations: 12, Backtracks: 4, MinProgress: 1e-9, Patience: 1})
		}
		// If a far lower λ closes it no further, nothing will.
		if gap := f.current.residualNorm; f.relative < 1e-5 && gap > before/2 && gap > f.graph.Model.Tolerance {
			break
		}
	}
	return f.current.change, f.current.residualNorm <= f.graph.Model.Tolerance
}
