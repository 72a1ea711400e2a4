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
// the problem away. It minimises |residual|² + price·|change|² by Gauss-Newton,
// with the poses solved afresh for each change, and lowers the price towards
// zero. So it comes up to the answer from the side that does not close, which
// also finds the boundary when any longer link would do.

type fit struct {
	ctx context.Context
	varier
	free   []loose
	pinned []int

	// The state of the search, as a least-squares problem.
	current, tried *trial
	columns        [][]float64 // the influences at the current trial
	step           []float64
	price, share   float64 // the price, and that over the strongest influence
}

// trial is a change of dimensions, in units of effort, with its poses.
type trial struct {
	change []float64
	varier
	system   *closure.System
	poses    [][]float64
	residual []float64 // of all the poses, end to end
	gap      float64
}

func (t *trial) merit(price float64) float64 {
	return floats.Dot(t.residual, t.residual) + price*floats.Dot(t.change, t.change)
}

// try returns the trial of a change, starting from the given poses; or nil if
// the dimensions are impossible.
func (f *fit) try(change []float64, from [][]float64) *trial {
	var overrides []mechanisms.Override
	for i, d := range f.free {
		overrides = append(overrides, override(d.Name, d.Value+change[i]*d.stride))
	}
	t := &trial{change: change}
	if t.mechanism, t.graph = f.resized(overrides...); t.graph == nil {
		return nil
	}
	t.system = t.graph.NewSystem()
	for _, q := range from {
		q = slices.Clone(q)
		t.system.Solve(q, f.pinned, closure.Effort(60, 1e-6))
		t.poses, t.residual, t.gap = append(t.poses, q), append(t.residual, t.system.Residual...), max(t.gap, t.system.ClosureNorm())
	}
	return t
}

// influences returns the derivative of a trial's residual by each change, less
// what the joints make up for.
func (f *fit) influences(t *trial) [][]float64 {
	slopes := make([][][]float64, len(t.poses))
	for _, d := range f.free {
		// The trial's own value sets the scale of a plain number.
		here := t.graph.Model.Dimensions[d.index]
		for p, slope := range t.slopes(d.index, t.poses) {
			floats.Scale(d.stride/scaleOf(t.graph, here), slope)
			slopes[p] = append(slopes[p], slope)
		}
	}
	columns := make([][]float64, len(f.free))
	for p, q := range t.poses {
		t.system.Evaluate(q)
		absorb(t.system, f.pinned, slopes[p]...)
		for i, slope := range slopes[p] {
			columns[i] = append(columns[i], slope...)
		}
	}
	return columns
}

func (f *fit) Cost() float64 { return f.current.merit(f.price) }
func (f *fit) Accept()       { f.current, f.columns = f.tried, f.influences(f.tried) }
func (f *fit) Reject()       {}

func (f *fit) Step(float64) lsq.Step {
	const longest = 0.5
	t := f.current
	f.step = lsq.DenseStep(f.columns, t.residual, f.price, t.change)
	length := floats.Norm(f.step, 2)
	return lsq.Step{Fraction: min(1, longest/length), Negligible: !(length > 1e-13+f.share*floats.Norm(t.change, 2)/10)}
}

func (f *fit) Try(fraction float64) float64 {
	change := floats.AddScaledTo(make([]float64, len(f.step)), f.current.change, fraction, f.step)
	if f.tried = f.try(change, f.current.poses); f.tried == nil || f.ctx.Err() != nil {
		return math.Inf(1)
	}
	return f.tried.merit(f.price)
}

// solve returns the change, in units of effort, and whether it closes the poses.
func (f *fit) solve(poses [][]float64) ([]float64, bool) {
	if f.current = f.try(make([]float64, len(f.free)), poses); f.current == nil || len(poses) == 0 {
		return nil, false
	}
	f.columns = f.influences(f.current)
	var strongest float64
	for _, column := range f.columns {
		strongest = max(strongest, floats.Dot(column, column))
	}
	for _, f.share = range []float64{1e-1, 1e-3, 1e-6, 1e-9, 1e-13} {
		before := f.current.gap
		if f.price = f.share * strongest; strongest > 1e-14 {
			lsq.Solve(f, lsq.Options{MaxIterations: 12, Backtracks: 4, MinProgress: 1e-9, Patience: 1})
		}
		// If a far lower price closes it no further, nothing will.
		if gap := f.current.gap; f.share < 1e-5 && gap > before/2 && gap > f.graph.Model.Tolerance {
			break
		}
	}
	return f.current.change, f.current.gap <= f.graph.Model.Tolerance
}
