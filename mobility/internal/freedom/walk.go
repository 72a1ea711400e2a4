package freedom

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"linkwise/internal/numeric/span"
	"linkwise/mobility/internal/closure"
)

// A walk is the test of a finite motion: steps away from a pose, each closed
// again. Along a real motion the gap stays at the level of the data's rounding.
// Along a shaky direction, of whatever order, it grows until the walk stalls.

const (
	// walkLength is far enough for contact of sixth order to open a gap.
	walkLength = 1.0
	// slack is the gap, in tolerances, at which a walk stalls. Errors that are
	// each within the tolerance add up differently in different poses.
	slack                  = 3.0
	longStride, tinyStride = 0.2, 5e-5
	mostStrides            = 150
)

// Walk is a sequence of closed poses that leads away from one.
type Walk struct {
	Points []Point
	// Extent is the greatest distance from the first pose.
	Extent float64
	// Finite reports that the walk follows a real motion.
	Finite bool
}

// Point is one pose of a walk.
type Point struct {
	Q           []float64
	Length, Gap float64
}

// End returns the last point.
func (w *Walk) End() Point { return w.Points[len(w.Points)-1] }

// At returns the first point at least the given length along, or the last.
func (w *Walk) At(length float64) Point {
	for _, p := range w.Points {
		if p.Length >= length {
			return p
		}
	}
	return w.End()
}

// Gap returns the greatest gap on the way.
func (w *Walk) Gap() (gap float64) {
	for _, p := range w.Points {
		gap = max(gap, p.Gap)
	}
	return gap
}

// explorer walks the solution set of one system.
type explorer struct {
	ctx context.Context
	*closure.System
	rng *rand.Rand
	// exact reports that the pose being explored is closed and singular to the
	// last digit, so that no gap near it is due to rounding.
	exact bool
}

func newExplorer(ctx context.Context, s *closure.System) *explorer {
	return &explorer{ctx: ctx, System: s, rng: rand.New(rand.NewPCG(1994, 42))}
}

// randomDirection returns a step in the span whose largest entry has size one.
func (e *explorer) randomDirection(basis span.Basis) []float64 {
	weights := make([]float64, len(basis))
	for i := range weights {
		// No weight is near zero, so every direction of the basis is put to the test.
		weights[i] = math.Copysign(0.4+e.rng.Float64(), e.rng.NormFloat64())
	}
	direction := span.Combine(basis, weights)
	normalise(direction)
	return direction
}

// normalise scales a step so that its largest entry has size one, and returns
// the size that it had.
func normalise(step []float64) float64 {
	_, size := span.Largest(step)
	if size > 0 {
		floats.Scale(1/size, step)
	}
	return size
}

// walk leaves a closed pose in roughly the given direction, without stepping
// in the pinned columns, and goes up to the given length. The forced columns
// keep their part of the first step. It returns nil if it falls straight back.
func (e *explorer) walk(start, direction []float64, pinned []int, length float64, forced ...int) *Walk {
	tolerance := e.Model.Tolerance
	// The first step is free to fall onto whichever branch is nearest, which
	// also strips the shaky part of the direction.
	stride := max(e.SingularRadius()/2, 1e-3)
	q := e.Moved(start, direction, stride)
	e.Solve(q, append(slices.Clip(pinned), forced...), closure.Local)
	direction = e.Step(start, q)
	moved := normalise(direction)
	if moved < stride/100 || moved > 8*stride || e.ResidualNorm() > slack*tolerance {
		return nil
	}
	w := &Walk{Points: []Point{{q, moved, e.ResidualNorm()}}, Extent: moved}
	for tries := 0; w.End().Length < length && stride > tinyStride && tries < mostStrides && e.ctx.Err() == nil; tries++ {
		last := w.End()
		lead, _ := span.Largest(direction)
		q := e.Moved(last.Q, direction, stride)
		e.Solve(q, append(slices.Clip(pinned), lead), closure.Local)
		step := e.Step(last.Q, q)
		swerve := floats.Distance(step, scaled(stride, direction), math.Inf(1)) / stride
		// The direction is the last chord's. After a bend no short step keeps to it.
		aimed := len(w.Points) > 1 && stride > (last.Length-w.Points[len(w.Points)-2].Length)/8
		if e.ResidualNorm() > slack*tolerance || swerve > 3 || swerve > 0.6 && aimed {
			stride /= 2
			continue
		}
		w.Points = append(w.Points, Point{q, last.Length + normalise(step), e.ResidualNorm()})
		w.Extent = max(w.Extent, normalise(e.Step(start, q)))
		if direction = step; swerve < 0.2 {
			stride = min(3*stride, longStride)
		}
	}
	// A walk that ends early with its loops well closed went round a small
	// circuit or into a cusp; it did not stall.
	w.Finite = w.End().Length >= length || len(w.Points) > 8 && w.End().Gap < tolerance
	return w
}

func scaled(factor float64, v []float64) []float64 {
	return floats.ScaleTo(make([]float64, len(v)), factor, v)
}

// Tour returns poses along a long walk on a branch: enough, for one freedom, to
// cover about a whole turn of the fastest variable.
func (r *Result) Tour(ctx context.Context, b *Branch) (poses [][]float64) {
	const length, spacing = 7, 0.25
	s := b.Samples[0]
	e := newExplorer(ctx, r.Graph.NewSystem())
	w := e.walk(s.Q, e.randomDirection(s.Tangent), nil, length)
	if w == nil || !w.Finite {
		return [][]float64{s.Q}
	}
	for at := 0.0; at <= w.End().Length; at += spacing {
		poses = append(poses, w.At(at).Q)
	}
	return poses
}

// Strain returns the gaps left by steps of the given lengths from a pose that
// has no finite motion, along the direction that resists least.
func (r *Result) Strain(lengths []float64) []float64 {
	e := newExplorer(context.Background(), r.Graph.NewSystem())
	null := span.Basis(r.Spectrum.Vectors[:r.Instantaneous])
	var least []float64
	for range min(2*len(null), 8) {
		direction := e.randomDirection(null)
		lead, _ := span.Largest(direction)
		gaps := make([]float64, len(lengths))
		for i, length := range lengths {
			e.Solve(e.Moved(r.Q, direction, length), []int{lead}, closure.Local)
			gaps[i] = e.ClosureNorm()
		}
		if least == nil || gaps[0] < least[0] {
			least = gaps
		}
	}
	return least
}
