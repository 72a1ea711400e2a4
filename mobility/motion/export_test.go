package motion

import "testing"

// PlannedShare returns the share of a motion's rows that its plan solves itself.
// Without it, a plan that always gave way would agree with the general solver.
func PlannedShare(t *testing.T, m *Motion) float64 {
	c := m.sweep
	r, at, planned := c.newReader(len(c.layout.entries)), 0, 0
	if r.replay = c.newReplay(t.Context()); r.replay == nil || m.RowCount == 0 {
		return 0
	}
	for row := c.grid.first; row <= c.grid.last; row++ {
		at = c.path.find(c.grid.value(row), at)
		if r.rowFor(at, row); r.planned {
			planned++
		}
	}
	return float64(planned) / float64(m.RowCount)
}
