package closure

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"linkwise/internal/numeric/span"
	"linkwise/internal/numeric/sparse"
)

// Levenberg-Marquardt with damping in proportion to the squared residual,
// which converges quadratically on redundant and underdetermined systems alike
// and takes the shortest way to the solution set.

const (
	// Exact is the residual at which rounding takes over.
	Exact = 1e-13
	// longestStep keeps a step where the linearisation means something.
	longestStep = 1.0
)

// Effort bounds a minimisation.
type Effort struct {
	Iterations int
	// Progress is the least share of the squared residual that an iteration
	// must remove. Three in a row that remove less end the search.
	Progress float64
}

var (
	// Local suits a guess that is already near its answer.
	Local = Effort{Iterations: 40, Progress: 0.05}
	// Quick suits a search among many starts.
	Quick = Effort{Iterations: 100, Progress: 2e-3}
	// Thorough finds the bottom of a minimum that does not close.
	Thorough = Effort{Iterations: 400, Progress: 1e-10}
)

// Minimise moves q to a least residual without stepping in the pinned columns,
// and leaves the system evaluated there. Damping never falls below the rank
// cut, so a mechanism with rounded dimensions does not slide along its motion
// towards the odd pose that happens to close exactly.
func (s *System) Minimise(q []float64, pinned []int, effort Effort) {
	s.Evaluate(q)
	cost := floats.Dot(s.Residual, s.Residual)
	caution, slow, floor := 0.1, 0, s.Cut()*s.Cut()
	for range effort.Iterations {
		if cost < 1e-30 || slow == 3 || caution*cost > 1e6 {
			break
		}
		s.Solver.Factor(max(floor, caution*min(cost, 1)), pinned)
		s.Solver.Solve(s.step, s.Residual)
		s.Advance(s.trial, q, s.step, -min(1, longestStep/s.turnIn(s.step)))
		s.Evaluate(s.trial)
		next := floats.Dot(s.Residual, s.Residual)
		if !(next < cost) {
			s.Evaluate(q)
			if _, size := span.Largest(s.step); cost < Exact*Exact || size < 1e-10 {
				break
			}
			caution = 8 * max(caution, floor/cost)
			continue
		}
		if slow++; next < cost*(1-effort.Progress) {
			slow = 0
		}
		copy(q, s.trial)
		if next < Exact*Exact && next > cost/4 {
			break
		}
		cost, caution = next, max(caution/3, 1e-4)
	}
}

// turnIn returns the greatest turn in a step.
func (s *System) turnIn(step []float64) float64 {
	var turn float64
	for i, x := range step {
		if s.Model.Variables[i].Angle {
			turn = max(turn, math.Abs(x))
		}
	}
	return turn
}

// Correct applies Newton's method, with the given damping, to a pose that is
// nearly closed. It reports whether the steps died away, which they also do at
// a least-squares minimum that is not closed. The system is not left evaluated
// at q, which saves a third of the work.
func (s *System) Correct(q []float64, pinned []int, damping float64) bool {
	last := math.Inf(1)
	for range 50 {
		s.Evaluate(q)
		s.Solver.Factor(damping, pinned)
		s.Solver.Solve(s.step, s.Residual)
		_, size := span.Largest(s.step)
		if !(size < 0.8*last) || size > longestStep {
			return s.Miss() < s.Cut()*s.Cut() || size < 1e-6
		}
		// What is left comes from the curvature and from the damping.
		weakest := s.Solver.Weakest(100 * max(damping, sparse.LeastDamping))
		if s.Advance(q, s.Q, s.step, -1); size*size/math.Sqrt(weakest)+size*damping/weakest < Exact {
			return true
		}
		last = size
	}
	return s.Miss() < s.Cut()*s.Cut()
}
