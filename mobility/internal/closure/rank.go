package closure

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"linkwise/internal/numeric/span"
	"linkwise/internal/numeric/sparse"
	"linkwise/joints/geometry"
	"linkwise/mobility/internal/threshold"
)

// The rank of the Jacobian, and its null space.

// RankTolerance is [threshold.Rank] for the model's tolerance.
func (g *Graph) RankTolerance() float64 { return threshold.Rank(g.Model.Tolerance) }

// SingularRadius is [threshold.SingularRadius] for the model's tolerance.
func (g *Graph) SingularRadius() float64 { return threshold.SingularRadius(g.Model.Tolerance) }

// Coincidence returns the rank tolerance as a length and an angle: features
// closer than that count as coincident, so geometry agrees with the rank.
func (g *Graph) Coincidence() geometry.Tolerance {
	return geometry.Tolerance{Length: g.RankTolerance() * g.Size, Angle: g.RankTolerance()}
}

// Tolerance returns the file's tolerance as a length and an angle.
func (g *Graph) Tolerance() geometry.Tolerance {
	return geometry.Tolerance{Length: g.Model.Tolerance * g.Size, Angle: g.Model.Tolerance}
}

// Spectrum is the low end of the Jacobian's singular values, those that count as
// zero first.
type Spectrum struct {
	sparse.Spectrum
	Nullity int
	// Tolerances holds, for each value, how far errors in the dimensions could move it.
	Tolerances []float64
}

// Null returns an orthonormal basis of the null space.
func (s Spectrum) Null() span.Basis { return s.Vectors[:s.Nullity] }

// LeastKept returns the least singular value that is not zero, or +Inf.
func (s Spectrum) LeastKept() float64 {
	if s.Nullity == len(s.Values) {
		return math.Inf(1)
	}
	return s.Values[s.Nullity]
}

// Spectrum returns the singular values at q, and leaves the system evaluated
// there. A value is zero if errors within the tolerance could make it so.
func (s *System) Spectrum(q []float64) Spectrum {
	s.Evaluate(q)
	found := s.Solver.Smallest(s.RankTolerance())
	var zero, kept Spectrum
	for i, value := range found.Values {
		tolerance, list := s.RankTolerance(), &kept
		if value > tolerance*threshold.Insensitive && value < tolerance*threshold.CloseCall {
			image := make([]float64, len(s.Residual))
			s.Jacobian.Mul(image, found.Vectors[i])
			tolerance *= max(threshold.Insensitive, min(1, s.Sensitivity(image, found.Vectors[i])))
		}
		if value < tolerance {
			list = &zero
		}
		list.Values, list.Vectors, list.Tolerances = append(list.Values, value), append(list.Vectors, found.Vectors[i]), append(list.Tolerances, tolerance)
	}
	return Spectrum{sparse.Spectrum{Values: append(zero.Values, kept.Values...), Vectors: append(zero.Vectors, kept.Vectors...)},
		len(zero.Values), append(zero.Tolerances, kept.Tolerances...)}
}

// Sensitivity bounds uᵀ·δJ·v/|u| for a unit error in every dimension: the change in a
// singular value with those vectors, or in the residual along u after a step v. Each
// equation adds its share of u times its share of v. Along a long truss the load and
// the motion lie at opposite ends, so this is small.
func (s *System) Sensitivity(u, v []float64) float64 {
	var sum float64
	for _, b := range s.Jacobian.Blocks {
		var speed float64
		for k, column := range b.Columns {
			// No dimension enters the slides that stand for a framework's points.
			if s.Model.Variables[column].Angle || !s.Model.Form.Bars() {
				speed += math.Abs(v[column]) * span.Length(b.Column(k))
			}
		}
		sum += speed * span.Length(u[b.Row:b.Row+b.Rows])
	}
	return sum / span.Length(u)
}

// Null returns an orthonormal basis of the steps that keep q closed to first order.
func (s *System) Null(q []float64) span.Basis { return s.Spectrum(q).Null() }

// Pivots returns, for each vector of a basis, a column such that a step in the
// span is fixed by its entries in those columns, and is not much longer.
func (g *Graph) Pivots(basis span.Basis) []int {
	if len(basis) == 0 {
		return nil
	}
	rows := span.Transpose(basis, len(basis[0]))
	for _, column := range g.swings {
		floats.Scale(threshold.RoundOff, rows[column])
	}
	return new(span.Basis).Extend(rows, 0)
}

// Lead returns the pivot of one step, and the size of its entry.
func (g *Graph) Lead(step []float64) (column int, size float64) {
	if column, _ = span.Largest(step); slices.Contains(g.swings, column) {
		column = g.Pivots(span.Basis{step})[0]
	}
	return column, math.Abs(step[column])
}

// ProjectOnCokernel replaces a change of residual by the part that no step can
// cancel, r − J·J⁺·r, using the factorisation that the solver holds.
func (s *System) ProjectOnCokernel(change []float64) {
	s.Projections++
	clear(s.step)
	s.Solver.Refine(s.step, change, 2)
	absorbed := make([]float64, len(change))
	s.Jacobian.Mul(absorbed, s.step)
	floats.Sub(change, absorbed)
}

// GeneralRank returns a rank that the Jacobian exceeds at no pose near q, closed
// or not: the sum of the equations' own ranks at a general one. That is three for
// a planar or a spherical loop. The system is not left evaluated at q.
func (s *System) GeneralRank(q []float64) (rank int) {
	s.Evaluate(s.Moved(q, generalStep(len(q)), 1))
	for _, b := range s.Jacobian.Blocks {
		var basis span.Basis
		rank += len(basis.Extend(slices.Collect(slices.Chunk(slices.Clone(b.Values), b.Rows)), s.RankTolerance()))
	}
	return rank
}

// generalStep returns a step of about a half in every column, no two alike.
func generalStep(n int) []float64 {
	step := make([]float64, n)
	for i := range step {
		step[i] = 0.3 + 0.4*math.Mod(math.Phi*float64(i*i+1), 1)
	}
	return step
}
