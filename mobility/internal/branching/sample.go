package branching

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"linkwise/internal/numeric/span"
	"linkwise/mobility/internal/closure"
	"linkwise/mobility/internal/threshold"
)

// Sample is an ordinary pose of a branch, with the steps that follow the branch.
type Sample struct {
	Q       []float64
	Tangent span.Basis
}

// columnSpeeds returns the greatest speed that a unit step in the tangent space
// gives each column.
func (s Sample) columnSpeeds() []float64 {
	speeds := make([]float64, len(s.Q))
	for _, step := range s.Tangent {
		for i, x := range step {
			speeds[i] += x * x
		}
	}
	for i, square := range speeds {
		speeds[i] = math.Sqrt(square)
	}
	return speeds
}

// Fastest returns the greatest speed that a unit step in the tangent space gives any column.
func (s Sample) Fastest() float64 { return slices.Max(s.columnSpeeds()) }

// ColumnSpeeds returns each column's greatest speed, relative to the fastest, over
// some samples. Unlike the angles of a ball, its columns have no singular pose.
func ColumnSpeeds(samples ...Sample) []float64 {
	greatest := make([]float64, len(samples[0].Q))
	for _, s := range samples {
		speeds := s.columnSpeeds()
		fastest := slices.Max(speeds)
		for i, speed := range speeds {
			greatest[i] = max(greatest[i], speed/fastest)
		}
	}
	return greatest
}

// Gradients returns, for each variable, its scaled rate along each vector of
// the tangent, relative to the fastest.
func (s Sample) Gradients(g *closure.Graph) [][]float64 {
	rates, fastest, zero := make([][]float64, len(s.Tangent)), s.Fastest(), make([]float64, len(s.Q))
	for i, step := range s.Tangent {
		clear(zero)
		rates[i] = scaled(1/fastest, step)
		g.Rates(s.Q, rates[i], zero)
		floats.Div(rates[i], g.Scale)
	}
	return span.Transpose(rates, len(s.Q))
}

// SpinRates returns an idle spin's rate along each vector of the tangent. The
// state must be at the sample's pose.
func (s Sample) SpinRates(state *closure.State, spin closure.Spin) []float64 {
	rates := make([]float64, len(s.Tangent))
	for i, step := range s.Tangent {
		rates[i] = spin.Rate(state, step)
	}
	return rates
}

// Speeds returns each variable's greatest speed, relative to the fastest, over some samples.
func Speeds(g *closure.Graph, samples ...Sample) []float64 {
	greatest := make([]float64, len(g.Scale))
	for _, s := range samples {
		for i, gradient := range s.Gradients(g) {
			greatest[i] = max(greatest[i], span.Length(gradient))
		}
	}
	return greatest
}

// Above reports which values are over a bound.
func Above(values []float64, bound float64) []bool {
	flags := make([]bool, len(values))
	for i, v := range values {
		flags[i] = v > bound
	}
	return flags
}

func scaled(factor float64, v []float64) []float64 {
	return floats.ScaleTo(make([]float64, len(v)), factor, v)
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

// samplePoints returns a point from each third of a walk: the one furthest from
// a singular pose, where errors in the dimensions are magnified least.
func (w *Walk) samplePoints() (points []Point) {
	end := w.End().Length
	for _, from := range []float64{0.15, 0.45, 0.8} {
		best := w.At(from * end)
		for _, p := range w.Points {
			if p.Length > best.Length && p.Length <= (from+0.25)*end && p.firmness > 2*best.firmness {
				best = p
			}
		}
		points = append(points, best)
	}
	return points
}

// sampleAt returns the sample at a point of a branch whose dimension is the nullity.
func (e *explorer) sampleAt(p Point) Sample {
	tangent := span.Zeros(len(p.pinned), len(p.Q))
	for i, pivot := range p.pinned {
		tangent[i][pivot] = 1
	}
	return Sample{p.Q, e.transport(p, tangent)}
}

// newBranch returns the branch that a walk follows, with the given samples.
func (e *explorer) newBranch(w *Walk, nullity int, rough bool, samples []Sample) *Branch {
	b := &Branch{Dimension: len(samples[0].Tangent), Nullity: nullity, Walk: w, Samples: samples, Rough: rough, Near: w.At(threshold.Landing / 2).Q}
	b.Moving = Above(Speeds(e.Graph, samples...), b.Still(e.Model.Tolerance))
	return b
}
