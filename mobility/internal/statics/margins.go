package statics

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"linkwise/internal/model/quantity"
	"linkwise/internal/numeric/span"
	"linkwise/joints/geometry"
	"linkwise/mobility/internal/closure"
)

// How near a pose is to each kind of singularity (Gosselin and Angeles 1990; Zlatanov,
// Bonev and Gosselin 2002). Each margin is a singular value, for steps in radians and
// in sizes of a loop.

// tangent is the motion at the pose q, without the idle spins.
type tangent struct {
	q     []float64
	steps span.Basis
	// next is the least singular value of the Jacobian that is not zero all along the branch.
	next float64
}

func (s *Solver) tangentAt(q []float64) *tangent {
	t := &s.tangent
	if s.free == nil {
		s.free = s.graph.NewSystem(s.spins...)
	}
	if !slices.Equal(t.q, q) {
		s.free.Evaluate(q)
		spectrum := s.free.Solver.Smallest(s.free.SingularRadius())
		*t = tangent{slices.Clone(q), spectrum.Vectors[:min(s.freedoms, len(spectrum.Vectors))], math.NaN()}
		if s.nullity < len(spectrum.Values) {
			t.next = spectrum.Values[s.nullity]
		}
	}
	return t
}

// ConditionAlong returns a point's condition number at the closed pose q, given steps that
// span the motion there but for its idle spins. That spares the search for them.
func (s *Solver) ConditionAlong(wanted *quantity.Quantity, q []float64, steps [][]float64) float64 {
	s.rankOf(wanted.Features[0])
	s.free.Evaluate(q)
	s.tangent = tangent{q: q, steps: steps}
	condition, _ := s.margin(wanted, q)
	s.tangent = tangent{}
	return condition
}

// pointRates returns a point's coordinates' rates along each step, in sizes.
func (s *Solver) pointRates(t *tangent, point quantity.Feature) [][]float64 {
	rates, movements := span.Zeros(3, len(t.steps)), make([]closure.Movement, len(s.graph.Model.Links))
	at := s.free.Links()[point.Link].Apply(point.Frame.Origin)
	for k, step := range t.steps {
		s.free.Movements(movements, step, nil)
		v := geometry.Twist.Scale(movements[point.Link].Velocity, 1/s.graph.Size).At(at)
		rates[0][k], rates[1][k], rates[2][k] = v.X, v.Y, v.Z
	}
	return rates
}

func dense(rows [][]float64) *mat.Dense {
	return mat.NewDense(len(rows), len(rows[0]), slices.Concat(rows...))
}

// singularValues returns those of a matrix, the greatest first, and then zeros.
func singularValues(m mat.Matrix) []float64 {
	var svd mat.SVD
	rows, columns := m.Dims()
	values := make([]float64, max(rows, columns))
	if svd.Factorize(m, mat.SVDNone) {
		copy(values, svd.Values(nil))
	}
	return values
}

// rankOf returns the number of directions in which a point moves at an ordinary pose.
func (s *Solver) rankOf(point quantity.Feature) int {
	rank, known := s.ranks[point]
	if !known {
		for _, value := range singularValues(dense(s.pointRates(s.tangentAt(s.ordinary), point))) {
			if value > s.graph.RankTolerance() {
				rank++
			}
		}
		s.ranks[point] = rank
	}
	return rank
}

func (s *Solver) margin(wanted *quantity.Quantity, q []float64) (float64, Reason) {
	rank := 0
	if s.freedoms == 0 || wanted.Features != nil && s.rankOf(wanted.Features[0]) == 0 {
		return math.NaN(), Fixed
	} else if wanted.Features != nil {
		rank = s.rankOf(wanted.Features[0])
	}
	t := s.tangentAt(q)
	switch {
	case wanted.Op == quantity.ConstraintMargin && math.IsNaN(t.next):
		return 1, "" // an open chain has no constraint to lose
	case wanted.Op == quantity.ConstraintMargin:
		return t.next, ""
	case wanted.Op == quantity.PointMargin:
		return singularValues(dense(s.pointRates(t, wanted.Features[0])))[rank-1], ""
	case len(s.Actuators) == 0 || s.Loose != nil:
		return math.NaN(), Uncontrolled
	}
	s.system.Evaluate(q)
	rates := actuatorRates(s.system, t.steps, len(s.Actuators))
	if wanted.Op == quantity.ActuatorMargin {
		return singularValues(dense(rates))[s.freedoms-1], ""
	}
	// Slides are compared in one length, whatever the sizes of their loops.
	for i, own := range rates {
		for k := range own {
			if s.Actuators[i].Unit.Kind == quantity.Length {
				own[k] *= s.scales[i] / s.graph.Size
			}
		}
	}
	var jacobian mat.Dense
	if err := jacobian.Solve(dense(rates).T(), dense(s.pointRates(t, wanted.Features[0])).T()); err != nil {
		return math.NaN(), Uncontrolled
	}
	values := singularValues(&jacobian)
	if !(values[rank-1] > noise*values[0]) {
		return math.NaN(), Uncontrolled
	}
	return values[0] / values[rank-1], ""
}
