package closure

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"linkwise/internal/numeric/span"
	"linkwise/internal/numeric/sparse"
	"linkwise/joints/geometry"
)

// The rank of the Jacobian, and the second-order behaviour of its null space.

// RankTolerance returns the singular value below which a direction counts as free. An
// error of one tolerance in each dimension moves a zero about this far.
func (g *Graph) RankTolerance() float64 { return max(10*g.Model.Tolerance, 1e-10) }

// Coincidence returns the rank tolerance as a length and an angle: features closer than
// that count as coincident, so geometry agrees with the rank.
func (g *Graph) Coincidence() geometry.Tolerance {
	return geometry.Tolerance{Length: g.RankTolerance() * g.Size, Angle: g.RankTolerance()}
}

// Tolerance returns the file's tolerance as a length and an angle.
func (g *Graph) Tolerance() geometry.Tolerance {
	return geometry.Tolerance{Length: g.Model.Tolerance * g.Size, Angle: g.Model.Tolerance}
}

// Spectrum returns the low end of the Jacobian's singular values at q.
func (s *System) Spectrum(q []float64) sparse.Spectrum {
	s.Evaluate(q)
	return s.Solver.Smallest(s.RankTolerance())
}

// Null returns an orthonormal basis of the steps that keep q closed to first order.
func (s *System) Null(q []float64) span.Basis {
	spectrum := s.Spectrum(q)
	return spectrum.Vectors[:spectrum.Below(s.RankTolerance())]
}

// Pivots returns, for each vector of a basis, a column such that a step in the
// span is fixed by its entries in those columns, and is not much longer.
func Pivots(basis span.Basis) []int {
	if len(basis) == 0 {
		return nil
	}
	var chosen span.Basis
	return chosen.Extend(span.Transpose(basis, len(basis[0])), 0)
}

// ProjectOnCokernel replaces a change of residual by the part that no step can
// cancel, r − J·J⁺·r, using the factorisation that the solver holds.
func (s *System) ProjectOnCokernel(change []float64) {
	clear(s.step)
	s.Solver.Refine(s.step, change, 2)
	absorbed := make([]float64, len(change))
	s.Jacobian.Mul(absorbed, s.step)
	floats.Sub(change, absorbed)
}

// Obstructions returns, for each of the free directions, how the Jacobian's
// action on all of them changes along it, less what the other directions can
// absorb. It also returns that action itself, likewise reduced. The system must
// be evaluated.
func (s *System) Obstructions(free span.Basis) (changes [][]float64, action []float64) {
	s.Solver.Factor(0, Pivots(free))
	k, rows := len(free), len(s.Residual)
	action = make([]float64, k*rows)
	for range k {
		changes = append(changes, make([]float64, k*rows))
	}
	block := func(all []float64, i int) []float64 { return all[i*rows : (i+1)*rows] }
	sum := make([]float64, len(s.Q))
	for i, u := range free {
		s.Jacobian.Mul(block(action, i), u)
		s.ProjectOnCokernel(block(action, i))
		s.SecondDerivative(block(changes[i], i), u)
		s.ProjectOnCokernel(block(changes[i], i))
		for j, v := range free[:i] {
			mixed := block(changes[i], j)
			s.SecondDerivative(mixed, floats.AddTo(sum, u, v))
			s.ProjectOnCokernel(mixed)
			floats.Sub(mixed, block(changes[i], i))
			floats.Sub(mixed, block(changes[j], j))
			floats.Scale(0.5, mixed)
			copy(block(changes[j], i), mixed)
		}
	}
	return changes, action
}

// Unobstructed returns the null directions along which the null space itself
// persists, and at least the given number of them. The tangent space is among
// them, and is all of them unless the shakiness is of third order or more.
// The system must be evaluated.
func (s *System) Unobstructed(null span.Basis, atLeast int) span.Basis {
	const mostNumbers = 30_000_000 // beyond which the conditions are too many to hold
	if len(null)*len(null)*len(s.Residual) > mostNumbers {
		return null
	}
	changes, _ := s.Obstructions(null)
	k := len(changes)
	gram := mat.NewSymDense(k, nil)
	for i := range k {
		for j := range i + 1 {
			gram.SetSym(i, j, floats.Dot(changes[i], changes[j]))
		}
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(gram, true) {
		return null
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	var basis span.Basis
	for i, value := range eigen.Values(nil) {
		if i < atLeast || value < 100*s.RankTolerance()*s.RankTolerance() {
			basis = append(basis, span.Combine(null, mat.Col(nil, i, &vectors)))
		}
	}
	return basis
}

// SingularRadius returns how far rounding within the tolerance can move a singular pose:
// a gap ε splits a double root into two that are √ε apart.
func (g *Graph) SingularRadius() float64 { return min(0.05, 10*math.Sqrt(g.Model.Tolerance)) }
