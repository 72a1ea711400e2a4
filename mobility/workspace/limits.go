package workspace

// Keeping a step within the limits.

import (
	"math"
	"slices"

	"linkwise/internal/model"
)

// room returns the step nearest to the present one that a limit allows its variable, whether
// that differs from it, and whether the pose itself is within the limit.
func (m *mover) room(l limit) (allowed float64, passed, inside bool) {
	scale, step := m.Scale[l.variable], m.step[l.variable]
	at := m.q[l.variable] + scale*m.correction[l.variable]
	least, most := (l.min-at)/scale, (l.max-at)/scale
	allowed = max(least, min(most, step))
	return allowed, math.Abs(allowed-step) > settledStep && !slices.Contains(m.pinned, l.variable), least <= 0 && most >= 0
}

// clearShare returns the share of the step that comes before any limit.
func (m *mover) clearShare() float64 {
	share := 1.0
	for _, l := range m.limits {
		if allowed, passed, inside := m.room(l); passed && inside {
			share = min(share, allowed/m.step[l.variable])
		} else if passed {
			return 0
		}
	}
	return share
}

// confine changes the step as little as it can to keep it within the limits, and returns
// one. If it has not the freedom to, it leaves the step and returns its clear share.
func (m *mover) confine() float64 {
	const mostTries = 200
	share := m.clearShare()
	if share == 1 {
		return 1
	}
	step, imposed, tries := slices.Clone(m.step), len(m.imposed), mostTries
	if m.meet(m.limits, &tries) {
		return 1
	}
	copy(m.step, step)
	m.imposed = m.imposed[:imposed]
	return share
}

// meet solves the quadratic programme of [mover.confine] by Seidel's recursion: if the best
// step within some limits passes one more, the best within them all lies on that one.
func (m *mover) meet(limits []limit, tries *int) bool {
	step, imposed := slices.Clone(m.step), len(m.imposed)
	for i, l := range limits {
		allowed, passed, _ := m.room(l)
		if !passed {
			continue
		}
		copy(m.step, step)
		m.imposed = m.imposed[:imposed]
		if *tries--; *tries < 0 || !m.impose([]model.Term{{Variable: l.variable, Weight: 1}}, allowed) || !m.meet(limits[:i], tries) {
			return false
		}
	}
	return true
}
