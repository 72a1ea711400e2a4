package exact

// The dimension from a prime field. If the whole system does not yield at once,
// a lower bound is found first, to stand if it never does.

import (
	"errors"

	"linkwise/internal/run/work"
	"linkwise/mobility/internal/algebra"
	"linkwise/mobility/internal/freedom"
	"linkwise/mobility/internal/variety"
)

// The work for a first try at the whole system, for the bound, and for those and a
// second try together when there is a bound and nobody insists on more.
const (
	firstAllowance = 2e8
	boundAllowance = 5e9
	totalAllowance = 3e9
)

// Beyond manyUnknowns the total shrinks in proportion, since the second try is
// ever less likely to end and its monomials are ever wider.
const manyUnknowns = 24

// estimate records the dimension in a prime field, or a lower bound. It returns
// nil and no error if it has only the bound, or if no field will serve.
func (q *inquiry) estimate(s *algebra.System, solver *variety.Solver) (*variety.Estimate, error) {
	const stage = "finding the dimension in a prime field"
	q.begin(stage)
	before := q.budget.Used()
	estimate, err := solver.Within(firstAllowance).Estimate()
	if q.outgrew(err) || errors.Is(err, work.ErrMemory) {
		if err := q.bound(s, solver.Within(boundAllowance)); err != nil && !q.outgrew(err) && !errors.Is(err, work.ErrMemory) {
			return nil, err
		}
		q.begin(stage)
		o := q.options
		if q.AtLeast && !o.Prove && len(o.Order) == 0 && o.Redundant == "" && q.resolved.Symbolic == nil {
			total := totalAllowance * manyUnknowns / int64(max(s.Unknowns, manyUnknowns))
			if estimate, err = solver.Within(max(1, total-(q.budget.Used()-before))).Estimate(); q.outgrew(err) {
				return nil, nil
			}
		} else {
			estimate, err = solver.Estimate()
		}
	}
	if algebra.LacksField(err) {
		q.Dimension, q.Certainty, q.AtLeast, q.Free = nil, Numerical, false, []string{}
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	q.Dimension, q.Certainty, q.AtLeast, q.loose = &estimate.Dimension, Probable, false, estimate.Loose
	q.Free, q.Instanced = variableNames(s, estimate.Free), variableNames(s, estimate.Instanced)
	return estimate, nil
}

// outgrew reports whether an error is the end of a stage's own allowance, with
// the budget still able to pay for other work.
func (q *inquiry) outgrew(err error) bool { return errors.Is(err, work.ErrWork) && !q.budget.Spent() }

// bound records a lower bound, if the numerical pose leads to one.
func (q *inquiry) bound(s *algebra.System, solver *variety.Solver) error {
	r := freedom.Of(q.analysis)
	if !r.Assembled {
		return nil
	}
	q.begin("solving for random values of the free variables")
	state := r.Graph.NewState()
	if state.Set(r.Q); r.Finite() > 0 {
		state.Set(r.Largest().Poses()[0])
	}
	bound, err := solver.Slice(s.Point(state), r.Graph.Size)
	if bound != nil {
		dimension := len(bound.Free)
		q.Dimension, q.Certainty, q.AtLeast, q.loose = &dimension, Probable, true, bound.Loose
		q.Free = variableNames(s, bound.Free)
	}
	return err
}
