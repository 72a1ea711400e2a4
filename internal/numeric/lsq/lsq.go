// Package lsq minimises a sum of squares |r(x)|² by damped Gauss-Newton steps:
//
//	(JᵀJ + λI)·δ = −Jᵀr,   λ = max(MinDamping, μ·min(|r|², 1))
//
// This is the Levenberg-Marquardt method with the damping of Yamashita and
// Fukushima, in proportion to the squared residual. It converges quadratically
// on redundant and underdetermined systems alike, and takes the shortest way to
// the solution set.
package lsq

// Problem is a sum of squares at a current point, with its own linear algebra.
type Problem interface {
	// Cost returns |r|² at the current point.
	Cost() float64
	// Step works out δ at the current point, for the given λ.
	Step(damping float64) Step
	// Try returns the cost at a fraction of that step, or +Inf if there is none.
	// Accept or Reject follows it.
	Try(fraction float64) float64
	// Accept makes the point that was tried the current one.
	Accept()
	// Reject returns to the current point.
	Reject()
}

// Step describes a step δ.
type Step struct {
	// Fraction is the share of it, at most one, over which the linearisation
	// means something.
	Fraction float64
	// Negligible reports that it is too short to be worth taking.
	Negligible bool
}

// Options bound a minimisation. The zero value of each but MaxIterations
// switches it off.
type Options struct {
	MaxIterations int
	// InitialDamping is the first μ. It falls with each step that is accepted.
	InitialDamping float64
	MinDamping     float64
	// Backtracks is how often a step that fails is cut to a third before the
	// search ends. With none, a failure raises the damping instead.
	Backtracks int
	// MinProgress is the share of the cost that a step must remove to count as
	// progress, and Patience how many steps in a row may fail to.
	MinProgress float64
	Patience    int
	// CostTolerance is the cost at which rounding takes over: under it, the
	// search ends with the first step that gains little.
	CostTolerance float64
}

// Status is why a minimisation ended.
type Status int

const (
	Converged      Status = iota // the cost is under its tolerance
	Stationary                   // no step lowers the cost: a minimum that is not zero
	SlowProgress                 // the patience ran out
	IterationLimit               // the iterations did
)

// Summary is the outcome of a minimisation.
type Summary struct {
	Status     Status
	Iterations int
	Cost       float64
}

// How μ changes, and the λ at which a step is too short to matter.
const (
	raise, lower = 8, 3
	leastFactor  = 1e-4
	mostDamping  = 1e6
)

// Solve moves the problem's current point to a least cost.
func Solve(p Problem, o Options) Summary {
	s := Summary{Cost: p.Cost()}
	end := func(status Status) Summary {
		if s.Status = status; s.Cost < o.CostTolerance {
			s.Status = Converged
		}
		return s
	}
	factor, slow := o.InitialDamping, 0
	for ; s.Iterations < o.MaxIterations; s.Iterations++ {
		switch {
		case s.Cost <= 1e-4*o.CostTolerance || factor*s.Cost > mostDamping:
			return end(Stationary)
		case slow > 0 && slow == o.Patience:
			return end(SlowProgress)
		}
		step := p.Step(max(o.MinDamping, factor*min(s.Cost, 1)))
		if step.Negligible && o.Backtracks > 0 {
			return end(Stationary)
		}
		next := search(p, step, s.Cost, o.Backtracks)
		if !(next < s.Cost) {
			if s.Cost < o.CostTolerance || step.Negligible || o.Backtracks > 0 || o.InitialDamping == 0 {
				return end(Stationary)
			}
			factor = raise * max(factor, o.MinDamping/s.Cost)
			continue
		}
		p.Accept()
		if slow++; next < s.Cost*(1-o.MinProgress) {
			slow = 0
		}
		settled := next < o.CostTolerance && next > s.Cost/4
		if s.Cost = next; settled {
			return end(Stationary)
		}
		factor = max(factor/lower, min(leastFactor, o.InitialDamping))
	}
	return end(IterationLimit)
}

// search tries a step, and then shorter ones, until one lowers the cost. It
// returns the last cost, and has rejected the trial unless that is lower.
func search(p Problem, step Step, cost float64, backtracks int) float64 {
	for fraction := step.Fraction; ; fraction /= 3 {
		next := p.Try(fraction)
		if next < cost {
			return next
		}
		if p.Reject(); backtracks == 0 {
			return next
		}
		backtracks--
	}
}
