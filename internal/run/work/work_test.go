package work

import (
	"errors"
	"testing"
)

// steps returns a computation of n strides that then fails, if cause is not nil.
func steps(n int, cause error) func(*Meter) {
	return func(m *Meter) {
		for range n {
			m.Spend(stride)
		}
		if cause != nil {
			m.Fail(cause)
		}
	}
}

func TestPartChargesItsParent(t *testing.T) {
	whole := NewBudget(10*stride, 100)
	if err := Run(t.Context(), whole.Part(3*stride), steps(5, nil)); err != ErrWork || whole.Used() != 4*stride || whole.Spent() {
		t.Errorf("got %v with %d units used; want only the part to run out, at its fourth step", err, whole.Used())
	}
	if err := Run(t.Context(), whole.Part(1), func(m *Meter) { m.Hold(101) }); err != ErrMemory {
		t.Errorf("got %v, want the memory of the whole to bound the part", err)
	}
	if err := Run(t.Context(), whole.Part(100*stride), steps(7, nil)); err != ErrWork || !whole.Spent() {
		t.Errorf("got %v, want the whole to run out", err)
	}
}

func TestTryLeavesHalfTheBudget(t *testing.T) {
	var short, long, greedy bool
	err := Run(t.Context(), NewBudget(100*stride, 0), func(m *Meter) {
		short, long = m.Try(5*stride, steps(5, nil)), m.Try(5*stride, steps(6, nil))
		greedy = m.Try(1000*stride, steps(60, nil))
	})
	if err != nil || !short || long || greedy {
		t.Errorf("got %v, %v, %v, %v; want only the short attempt to end", short, long, greedy, err)
	}
}

func TestRace(t *testing.T) {
	broken := errors.New("broken")
	for name, c := range map[string]struct {
		favourite, outsider func(*Meter)
		favouriteWins       bool
		err                 error
	}{
		"within the head start": {steps(10, nil), steps(0, nil), true, nil},
		"by the odds":           {steps(100, nil), steps(30, nil), true, nil},
		"against the odds":      {steps(100, nil), steps(15, nil), false, nil},
		"outsider fails":        {steps(100, nil), steps(1, broken), true, nil},
		"favourite fails":       {steps(1, broken), steps(100, nil), false, nil},
		"both fail":             {steps(20, broken), steps(20, ErrMemory), false, broken},
		"budget ends both":      {steps(2000, nil), steps(2000, nil), false, ErrWork},
	} {
		var won bool
		err := Run(t.Context(), NewBudget(1000*stride, 0), func(m *Meter) { won = m.Race(10*stride, 4, c.favourite, c.outsider) })
		if won != c.favouriteWins || err != c.err {
			t.Errorf("%s: got %v, %v; want %v, %v", name, won, err, c.favouriteWins, c.err)
		}
	}
}
