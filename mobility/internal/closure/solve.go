package closure

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"linkwise/internal/numeric/lsq"
	"linkwise/internal/numeric/span"
	"linkwise/internal/numeric/sparse"
	"linkwise/mobility/internal/threshold"
)

// longestStep keeps a step where the linearisation means something.
const longestStep = 1.0

// Effort returns the options of a search that ends after so many iterations, or
// when three in a row each remove less than the given share of the cost.
func Effort(iterations int, progress float64) lsq.Options {
	return lsq.Options{MaxIterations: iterations, InitialDamping: 0.1, MinProgress: progress, Patience: 3, CostTolerance: threshold.RoundOff * threshold.RoundOff}
}

var (
	// Local suits a guess that is already near its answer.
	Local = Effort(40, 0.05)
	// Quick suits a search among many starts.
	Quick = Effort(100, 2e-3)
	// Thorough finds the bottom of a minimum that does not close.
	Thorough = Effort(400, 1e-10)
)

// Solve moves q to a least residual without stepping in the pinned columns, and
// leaves the system evaluated there. Unless the options say otherwise, damping
// never falls below the square of the rank tolerance, so a mechanism with
// rounded dimensions does not slide along its motion towards the odd pose that
// happens to close exactly.
func (s *System) Solve(q []float64, pinned []int, options lsq.Options) lsq.Summary {
	if options.MinDamping == 0 {
		options.MinDamping = s.RankTolerance() * s.RankTolerance()
	}
	s.Evaluate(q)
	s.closing = closing{s, q, pinned}
	return lsq.Solve(&s.closing, options)
}

// closing is a system as a least-squares problem in the pose q.
type closing struct {
	s      *System
	q      []float64
	pinned []int
}

func (c *closing) Cost() float64 { return floats.Dot(c.s.Residual, c.s.Residual) }
func (c *closing) Accept()       { copy(c.q, c.s.trial) }
func (c *closing) Reject()       { c.s.Evaluate(c.q) }

func (c *closing) Step(damping float64) lsq.Step {
	s := c.s
	s.Solver.Factor(damping, c.pinned)
	s.Solver.Solve(s.step, s.Residual)
	var turn, size float64
	for i, x := range s.step {
		if x = math.Abs(x); x > turn && s.Model.Variables[i].Angle {
			turn = x
		}
		size = max(size, x)
	}
	return lsq.Step{Fraction: min(1, longestStep/turn), Negligible: size < 1e-10}
}

func (c *closing) Try(fraction float64) float64 {
	c.s.Advance(c.s.trial, c.q, c.s.step, -fraction)
	c.s.Evaluate(c.s.trial)
	return c.Cost()
}

// Correct is the corrector of path following: Newton's method, with the given
// damping, on a pose that is nearly closed. It reports whether the steps died
// away, which they also do at a least-squares minimum that is not closed.
//
// It stands apart from [System.Solve] because it judges a step by its length and
// not by the residual after it. That spares one evaluation in two on each row of
// a sweep, and the system is not left evaluated at q.
func (s *System) Correct(q []float64, pinned []int, damping float64) bool {
	last, closed := math.Inf(1), s.RankTolerance()*s.RankTolerance()
	for range 50 {
		s.Evaluate(q)
		s.Solver.Factor(damping, pinned)
		s.Solver.Solve(s.step, s.Residual)
		_, size := span.Largest(s.step)
		if !(size < 0.8*last) || size > longestStep {
			return s.ResidualNorm() < closed || size < 1e-6
		}
		// The error left is δ²/σ from the curvature and δ·λ/σ² from the damping.
		weakest := s.Solver.Weakest(100 * max(damping, sparse.LeastDamping))
		if s.Advance(q, s.Q, s.step, -1); size*size/math.Sqrt(weakest)+size*damping/weakest < threshold.RoundOff {
			return true
		}
		last = size
	}
	return s.ResidualNorm() < closed
}
