// This file counts the work of a running computation, and stops it from any
// depth by a panic that never leaves Run.

package work

import (
	"context"
	"errors"
	"iter"
)

// A Meter charges one computation to a budget and watches its context.
type Meter struct {
	budget  *Budget
	pending int64             // units not yet settled
	settle  func(units int64) // charges them, and may stop the computation
	peak    int64             // the most bytes held
	rival   *Meter            // the other side of a race, whose memory counts too
}

// stride is the number of units between looks at the budget and the context.
const stride = 1 << 14

// A stop unwinds the stack as far as the meter's run, or as far as Run.
type stop struct {
	meter *Meter
	cause error
}

// run calls compute, and returns why m stopped it, or nil.
func (m *Meter) run(compute func(*Meter)) (err error) {
	defer func() {
		if r := recover(); r != nil {
			s, ok := r.(stop)
			if !ok || s.meter != m {
				panic(r)
			}
			err = s.cause
		}
	}()
	compute(m)
	return nil
}

// Run calls compute with a meter. It returns nil if compute ran to its end, or
// else ErrWork, ErrMemory, the context's error or the error given to Fail.
func Run(ctx context.Context, budget *Budget, compute func(*Meter)) error {
	m := &Meter{budget: budget}
	m.settle = func(units int64) {
		if budget.charge(units); budget.Spent() {
			m.Fail(ErrWork)
		}
		if err := ctx.Err(); err != nil {
			m.Fail(err)
		}
	}
	defer func() { budget.charge(m.pending) }()
	return m.run(func(*Meter) {
		m.settle(0)
		compute(m)
	})
}

// Spend charges units of work.
func (m *Meter) Spend(units int) {
	if m.pending += int64(units); m.pending >= stride {
		due := m.pending
		m.pending = 0
		m.settle(due)
	}
}

// Hold declares that the computation holds, or is about to hold, so many bytes.
func (m *Meter) Hold(bytes int64) {
	if m.peak = max(m.peak, bytes); m.rival != nil {
		bytes += m.rival.peak
	}
	if !m.budget.fits(bytes) {
		m.Fail(ErrMemory)
	}
}

// Fail ends the computation with an error.
func (m *Meter) Fail(cause error) { panic(stop{m, cause}) }

// errAbandoned ends a part of a computation that is no longer wanted.
var errAbandoned = errors.New("abandoned")

// part runs compute with the meter child, whose work is also charged to m. Now
// and then it passes the units used so far to proceed, and abandons compute
// unless that returns true.
func (m *Meter) part(child *Meter, compute func(*Meter), proceed func(used int64) bool) error {
	used := int64(0)
	child.budget = m.budget
	child.settle = func(units int64) {
		m.Spend(int(units))
		if used += units; !proceed(used) {
			child.Fail(errAbandoned)
		}
	}
	err := child.run(compute)
	m.pending += child.pending
	child.peak = 0
	return err
}

// Try calls compute with at most so many units, and at most half of those that
// the budget has left. It reports whether compute ran to its end.
func (m *Meter) Try(units int64, compute func(*Meter)) bool {
	units = min(units, m.budget.left()/2)
	return m.part(new(Meter), compute, func(used int64) bool { return used <= units }) == nil
}

// Race runs two ways to one result by turns, until one of them ends, and reports
// whether that was the favourite. After a head start of so many units, the
// favourite gets odds units for each of the outsider's. If one way fails, the
// other goes on alone. Only one runs at a time, so the outcome never varies.
func (m *Meter) Race(start, odds int64, favourite, outsider func(*Meter)) bool {
	var first, second Meter
	first.rival, second.rival = &second, &first
	var outsiderErr error
	next, cancel := iter.Pull(func(yield func(int64) bool) { outsiderErr = m.part(&second, outsider, yield) })
	defer cancel()
	behind, running := int64(0), true
	err := m.part(&first, favourite, func(used int64) bool {
		for running && start+behind*odds < used {
			behind, running = next()
		}
		return running || outsiderErr != nil
	})
	if err == nil {
		return true
	}
	for running {
		_, running = next()
	}
	if outsiderErr != nil {
		m.Fail(err)
	}
	return false
}
