package workspace

// Moving continuously from pose to pose, within the limits.

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"linkwise/internal/model"
	"linkwise/internal/numeric/span"
	"linkwise/mobility/internal/closure"
)

// Lengths of steps, in the scaled coordinates of package closure.
const (
	longestStep = 0.2
	// settledStep is the correction below which a pose is closed.
	settledStep = 1e-8
	// leastRate is the least change of a variable, in a unit step along the motion,
	// that is not rounding.
	leastRate = 2e-5
	// mostCorrection is the share of a step by which it may leave the motion.
	mostCorrection = 0.3
	// mostProbeChange is the share by which a probe may change in one step.
	mostProbeChange = 0.5
	leastDamping    = 1e-10
)

// mover is a pose with the equations factorised there. It is not safe for concurrent use.
//
// Its steps lie in the tangent space of the loop equations alone, so a pose at which
// the point's Jacobian is singular is like any other. Two assemblies can come close only
// where the loops' own Jacobian J is nearly singular. The probes J⁺·r, for fixed r, grow
// there and change sign across the gap, so a step that changes them much is shortened.
type mover struct {
	*space
	system *closure.System
	q      []float64
	// correction closes q, to first order.
	correction []float64
	// crossed reports a step through a pose where branches meet, within the tolerance.
	crossed bool

	loads, probes, oldProbes [][]float64
	step, old, oldCorrection []float64
	trial                    []float64
	// imposed holds orthonormal tangents, one for each condition that the step meets.
	imposed span.Basis
	spare   [][]float64
	// tangents holds, for each variable that is projected, the result of tangentOf.
	tangents  [][]float64
	projected []bool
}

func (s *space) newMover() *mover {
	n, probes := len(s.Scale), 2
	if s.analysed.Graph.EquationCount() == 0 && s.pinned == nil { // an open chain has one assembly
		probes = 0
	}
	v := span.Zeros(6, n)
	m := &mover{space: s, system: s.NewSystem(), q: v[0], correction: v[1], step: v[2], old: v[3], oldCorrection: v[4], trial: v[5],
		probes: span.Zeros(probes, n), oldProbes: span.Zeros(probes, n), tangents: make([][]float64, n), projected: make([]bool, n)}
	m.loads = span.Zeros(probes, len(m.system.Residual))
	random := rand.New(rand.NewPCG(1, 1))
	for _, load := range m.loads {
		for i := range load {
			load[i] = random.NormFloat64()
		}
	}
	return m
}

func size(step []float64) float64 {
	_, largest := span.Largest(step)
	return largest
}

// load puts the mover at a pose that is closed, or nearly.
func (m *mover) load(q []float64) bool {
	copy(m.q, q)
	return m.linearise()
}

// linearise factorises the equations, and reports whether the correction would close them.
func (m *mover) linearise() bool {
	const mostIterations = 12
	s, damping := m.system, leastDamping
	if m.redundant {
		damping = max(damping, m.RankTolerance()*m.RankTolerance())
	}
	clear(m.projected)
	for i := 0; ; i++ {
		s.Evaluate(m.q)
		s.Solver.Factor(damping, m.pinned)
		s.Solver.Solve(m.correction, s.Residual)
		floats.Scale(-1, m.correction)
		length := size(m.correction)
		if !(length < longestStep) || i == mostIterations {
			return false
		} else if !m.redundant || length < max(settledStep, m.Model.Tolerance) {
			break
		}
		m.Advance(m.q, s.Q, m.correction, 1)
	}
	if m.redundant { // what is left of a redundant equation must not show in the probes
		s.Solver.Factor(max(damping, m.SingularRadius()*m.SingularRadius()/100), m.pinned)
	}
	for i, load := range m.loads {
		s.Solver.Solve(m.probes[i], load)
	}
	if m.redundant {
		s.Solver.Factor(damping, m.pinned)
	}
	return s.ResidualNorm() <= 10*(m.Model.Tolerance+floats.Norm(m.correction, 1))
}

// project replaces a step by its part along the motion.
func (m *mover) project(step []float64) {
	for _, variable := range m.pinned {
		step[variable] = 0
	}
	passes := 1
	if m.redundant { // the damping is greater
		passes = 3
	}
	m.system.Solver.Refine(step, nil, passes)
}

// tangentOf returns the part along the motion of a unit step in a variable. It is kept
// until the mover moves.
func (m *mover) tangentOf(variable int) []float64 {
	if m.tangents[variable] == nil {
		m.tangents[variable] = make([]float64, len(m.q))
	}
	tangent := m.tangents[variable]
	if !m.projected[variable] {
		clear(tangent)
		tangent[variable], m.projected[variable] = 1, true
		m.project(tangent)
	}
	return tangent
}

// begin starts a step from nothing.
func (m *mover) begin() {
	clear(m.step)
	m.imposed = m.imposed[:0]
}

// impose changes the step as little as it can, so that it changes a weighted sum of
// variables by so much, and still meets the conditions imposed before.
func (m *mover) impose(sum []model.Term, change float64) bool {
	if len(m.spare) == len(m.imposed) {
		m.spare = append(m.spare, make([]float64, len(m.q)))
	}
	tangent := m.spare[len(m.imposed)]
	clear(tangent)
	for _, t := range sum {
		tangent[t.Variable] = t.Weight
		change -= t.Weight * m.step[t.Variable]
	}
	if len(sum) == 1 && sum[0].Weight == 1 {
		copy(tangent, m.tangentOf(sum[0].Variable))
	} else {
		m.project(tangent)
	}
	rate := m.imposed.Reject(tangent)
	if !(rate > leastRate) {
		return false
	}
	floats.Scale(1/rate, tangent)
	floats.AddScaled(m.step, change/rate, tangent)
	m.imposed = append(m.imposed, tangent)
	return true
}

// advance takes a share of the step, or as much of that as is safe, and returns the
// share taken. If that is zero the mover must be loaded again.
func (m *mover) advance(share float64) float64 {
	copy(m.old, m.q)
	copy(m.oldCorrection, m.correction)
	m.probes, m.oldProbes = m.oldProbes, m.probes
	for whole, before := size(m.step), size(m.correction); ; share /= 2 {
		length := share * whole
		shortest := length < m.SingularRadius()
		floats.AddScaledTo(m.trial, m.oldCorrection, share, m.step)
		m.Advance(m.q, m.old, m.trial, 1)
		if m.linearise() && m.strayed() <= mostCorrection*length+before+m.Model.Tolerance {
			change, greatest := m.probeChange()
			if change <= mostProbeChange {
				return share
			} else if shortest {
				m.crossed = m.crossed || greatest*m.SingularRadius() > 0.1
				return share
			}
		} else if shortest {
			return 0
		}
	}
}

// strayed returns how far the last trial ended from the motion.
func (m *mover) strayed() float64 {
	if !m.redundant {
		return size(m.correction)
	}
	return floats.Distance(m.Step(m.old, m.q), m.trial, math.Inf(1))
}

func (m *mover) probeChange() (change, greatest float64) {
	for i, probe := range m.probes {
		var moved, now, before float64
		for k, x := range probe {
			old := m.oldProbes[i][k]
			moved, now, before = moved+(x-old)*(x-old), now+x*x, before+old*old
		}
		change, greatest = max(change, moved/(1+min(now, before))), max(greatest, now, before)
	}
	return math.Sqrt(change), math.Sqrt(greatest)
}

// settle closes the pose, and brings it within the limits that it has just passed.
func (m *mover) settle() bool {
	const mostIterations = 8
	for range mostIterations {
		m.begin()
		if m.confine() < 1 || size(m.step) > longestStep/2 {
			return false
		}
		if max(size(m.step), size(m.correction)) < max(settledStep, m.Model.Tolerance) {
			return true
		}
		if m.advance(1) == 0 {
			return false
		}
	}
	return false
}

// pose returns a copy of the pose after its correction and the step.
func (m *mover) pose() []float64 {
	floats.AddTo(m.trial, m.correction, m.step)
	return m.Moved(m.q, m.trial, 1)
}

// goal is a value for a weighted sum of variables, each over its scale.
type goal struct {
	sum   []model.Term
	value float64
}

func (m *mover) shortfall(g goal) float64 {
	for _, t := range g.sum {
		g.value -= t.Weight * (m.q[t.Variable]/m.Scale[t.Variable] + m.correction[t.Variable])
	}
	return g.value
}

// pursue moves to a pose that meets the goals by Newton's method, with least steps, and
// returns it; or nil if the way is barred. The last step, which is not checked, is no
// longer than the precision. It also reports whether the mover has left its pose.
func (m *mover) pursue(goals []goal, precision float64, iterations int) (reached []float64, moved bool) {
	const (
		mostSetbacks = 3
		contraction  = 0.2  // of a step that shows convergence
		leastGain    = 0.3  // of the gain that the linearisation promises
		clearlyShort = 0.6  // a limit met so early in a short step bars the way
		leastShare   = 0.02 // less of a short move than this is no progress
	)
	radius, last, promised, setbacks := longestStep, 0.0, math.Inf(1), 0
	for i := range iterations {
		var miss float64
		m.begin()
		for _, g := range goals {
			short := m.shortfall(g)
			if miss += short * short; !m.impose(g.sum, short) && math.Abs(short) > m.RankTolerance() {
				return nil, i > 0
			}
		}
		// A miss that a shorter step than the last would mend is no setback.
		if miss = math.Sqrt(miss); miss > promised && size(m.step) > last/2 {
			if setbacks, radius = setbacks+1, last/2; setbacks == mostSetbacks {
				return nil, true
			}
		}
		aimed := min(1, radius/size(m.step))
		floats.Scale(aimed, m.step)
		within := m.confine()
		length := size(m.step)
		whole := length + size(m.correction)
		converged := whole < settledStep || whole < precision && whole < contraction*last
		switch {
		case aimed == 1 && within == 1 && converged:
			return m.pose(), i > 0
		case within < leastShare, within < 1 && converged, within < clearlyShort && aimed == 1 && length < longestStep/2:
			return nil, i > 0
		}
		share := m.advance(min(within, radius/length))
		if share == 0 {
			return nil, true
		}
		last, promised = share*length, miss*(1-leastGain*max(share*aimed, 1/float64(2*iterations)))+settledStep
	}
	return nil, true
}
