// Package work bounds algebraic computations. Effort is counted, not timed, so
// a budget runs out at the same step on every run and machine.
package work

import (
	"context"
	"errors"
)

// The errors of a computation that was stopped by its budget.
var (
	ErrWork   = errors.New("the work budget ran out")
	ErrMemory = errors.New("the memory budget ran out")
)

// A Budget is drawn on by one computation after another, but not by two at
// once. A nil Budget has no bounds.
type Budget struct {
	units, bytes int64
	used         int64
	parent       *Budget
}

// NewBudget returns a budget of so many units of work, each roughly a
// nanosecond, and bytes of working memory. Zero means no bound.
func NewBudget(units, bytes int64) *Budget { return &Budget{units: units, bytes: bytes} }

// Part returns a budget of at most so many units, which are also charged to b.
func (b *Budget) Part(units int64) *Budget { return &Budget{units: units, parent: b} }

// Used returns the units spent so far.
func (b *Budget) Used() int64 {
	if b == nil {
		return 0
	}
	return b.used
}

// Spent reports whether the work budget has run out.
func (b *Budget) Spent() bool {
	return b != nil && (b.units > 0 && b.used > b.units || b.parent.Spent())
}

// A Meter charges one computation to a budget and watches its context. When
// either ends the computation, it unwinds the stack as far as Run.
type Meter struct {
	ctx     context.Context
	budget  *Budget
	pending int64 // units not yet charged
}

// stride is the number of units between looks at the budget and the context.
const stride = 1 << 14

type stop struct{ cause error }

// Run calls compute with a meter. It returns nil if compute ran to its end, or
// else ErrWork, ErrMemory, the context's error or the error given to Fail.
func Run(ctx context.Context, budget *Budget, compute func(*Meter)) (err error) {
	m := &Meter{ctx: ctx, budget: budget}
	defer func() {
		m.charge()
		if r := recover(); r != nil {
			s, ok := r.(stop)
			if !ok {
				panic(r)
			}
			err = s.cause
		}
	}()
	m.check()
	compute(m)
	return nil
}

// Try calls compute with at most so many units, and reports whether it ran to
// its end. Any other reason to stop ends the whole computation.
func (m *Meter) Try(units int64, compute func(*Meter)) bool {
	m.check()
	err := Run(m.ctx, m.budget.Part(units), compute)
	if err != nil && (!errors.Is(err, ErrWork) || m.budget.Spent()) {
		m.Fail(err)
	}
	return err == nil
}

// Spend charges units of work.
func (m *Meter) Spend(units int) {
	if m.pending += int64(units); m.pending >= stride {
		m.check()
	}
}

// Hold declares that the computation holds, or is about to hold, so many bytes.
func (m *Meter) Hold(bytes int64) {
	for b := m.budget; b != nil; b = b.parent {
		if b.bytes > 0 && bytes > b.bytes {
			m.Fail(ErrMemory)
		}
	}
}

// Fail ends the computation with an error.
func (m *Meter) Fail(cause error) { panic(stop{cause}) }

func (m *Meter) charge() {
	for b := m.budget; b != nil; b = b.parent {
		b.used += m.pending
	}
	m.pending = 0
}

func (m *Meter) check() {
	m.charge()
	if m.budget.Spent() {
		m.Fail(ErrWork)
	}
	if err := m.ctx.Err(); err != nil {
		m.Fail(err)
	}
}
