package repair

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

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
		t.system.Minimise(q, f.pinned, closure.Effort{Iterations: 60, Progress: 1e-6})
		t.poses, t.residual, t.gap = append(t.poses, q), append(t.residual, t.system.Residual...), max(t.gap, t.system.Gap())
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

// step returns the Gauss-Newton step from a trial.
func step(t *trial, columns [][]float64, price float64) []float64 {
	n := len(columns)
	normal, right := mat.NewSymDense(n, nil), mat.NewVecDense(n, nil)
	for i, a := range columns {
		right.SetVec(i, -floats.Dot(a, t.residual)-price*t.change[i])
		for j, b := range columns[:i] {
			normal.SetSym(i, j, floats.Dot(a, b))
		}
		normal.SetSym(i, i, floats.Dot(a, a)*(1+1e-14)+price)
	}
	var factor mat.Cholesky
	solution := mat.NewVecDense(n, nil)
	if factor.Factorize(normal) {
		// A warning of ill condition is expected at a low price; the merit judges the step.
		_ = factor.SolveVecTo(solution, right)
	}
	return solution.RawVector().Data
}

// solve returns the change, in units of effort, and whether it closes the poses.
func (f *fit) solve(poses [][]float64) ([]float64, bool) {
	const longest, mostSteps = 0.5, 12
	t := f.try(make([]float64, len(f.free)), poses)
	if t == nil || len(poses) == 0 {
		return nil, false
	}
	columns := f.influences(t)
	var strongest float64
	for _, column := range columns {
		strongest = max(strongest, floats.Dot(column, column))
	}
	for _, share := range []float64{1e-1, 1e-3, 1e-6, 1e-9, 1e-13} {
		price, before := share*strongest, t.gap
		for i := 0; i < mostSteps && strongest > 1e-14 && f.ctx.Err() == nil; i++ {
			direction := step(t, columns, price)
			length := floats.Norm(direction, 2)
			if !(length > 1e-13+share*floats.Norm(t.change, 2)/10) {
				break
			}
			next := f.descend(t, direction, min(1, longest/length), price)
			if next == nil {
				break
			}
			t, columns = next, f.influences(next)
		}
		// If a far lower price closes it no further, nothing will.
		if share < 1e-5 && t.gap > before/2 && t.gap > f.graph.Model.Tolerance {
			break
		}
	}
	return t.change, t.gap <= f.graph.Model.Tolerance
}

// descend returns a better trial along a direction, or nil.
func (f *fit) descend(t *trial, direction []float64, factor, price float64) *trial {
	for range 5 {
		change := floats.AddScaledTo(make([]float64, len(direction)), t.change, factor, direction)
		if next := f.try(change, t.poses); next != nil && next.merit(price) < t.merit(price)*(1-1e-9) {
			return next
		}
		factor /= 3
	}
	return nil
}
