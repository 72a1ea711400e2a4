package statics

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/internal/model/pair"
	"linkwise/internal/model/quantity"
	"linkwise/mobility/internal/closure"
)

// Equilibrium at one pose. Any self-stress may be added to the multipliers, so what a
// general one changes is not decided.

// balance is the equilibrium at the pose q, with the loads' numbers as given.
type balance struct {
	q, numbers []float64
	fault      Reason
	// size is the work that the loads could do in a unit step.
	size float64
	// imbalance is the work that the multipliers leave unmet, which grows near a singularity.
	imbalance   float64
	applied     []closure.Wrench
	multipliers []float64
	// stress is a general self-stress, whose parts are about one in size.
	stress []float64
	// carried and stressed are the joints' wrenches under the two, once asked for.
	carried, stressed []closure.Wrench
}

const (
	// passes of refinement remove the damping's bias down to singular values of twice the
	// rank tolerance. Nearer a singularity the loads count as not held.
	passes = 8
	// noise is the share of the loads that rounding leaves where there is no force.
	noise = 1e-11
)

func (s *Solver) solveBalance(q, numbers []float64) {
	system, b := s.system, &s.balance
	*b = balance{q: slices.Clone(q), numbers: numbers}
	system.Evaluate(q)
	efforts := s.applyLoads()
	if math.IsNaN(b.size) {
		b.fault = NoLoad
		return
	}
	system.Solver.Factor(math.Pow(system.RankTolerance(), 2), nil)
	work := system.Generalised(b.applied, efforts)
	floats.Scale(-1, work)
	b.multipliers, b.stress = make([]float64, len(system.Residual)), make([]float64, len(system.Residual))
	if b.imbalance = system.Solver.RefineTransposed(b.multipliers, work, passes); b.imbalance > system.RankTolerance()*b.size {
		b.fault = Unbalanced
	}
	rng := rand.New(rand.NewPCG(17, 1))
	for i := range b.stress {
		b.stress[i] = math.Copysign(0.5+rng.Float64(), rng.NormFloat64())
	}
	system.Solver.RefineTransposed(b.stress, make([]float64, len(q)), passes)
	// Nothing real holds an idle spin, or a framework that is not fixed.
	m := system.Model
	for i := range len(m.Relations) + len(s.spins) {
		if i >= len(m.Relations) || m.Relations[i].Name == "" && !m.Relations[i].InJoint {
			if math.Abs(b.multipliers[6*len(system.Loops)+i]) > system.RankTolerance()*b.size {
				b.fault = Unbalanced
			}
		}
	}
}

// applyLoads puts the loads on the links, and returns those that act across joints.
func (s *Solver) applyLoads() (efforts []model.Setting) {
	state, b := s.system.State, &s.balance
	b.applied = make([]closure.Wrench, len(state.Model.Links))
	push := func(at model.Ref, force r3.Vec) {
		b.applied[at.Link], b.size = b.applied[at.Link].Plus(1, closure.ForceAt(state.Point(at), force)), b.size+r3.Norm(force)*state.Size
	}
	numbers := b.numbers
	for _, load := range state.Model.Loads {
		switch n := numbers; load.Kind {
		case model.Force:
			push(load.At[0], r3.Vec{X: n[0], Y: n[1], Z: n[2]})
		case model.Torque:
			moment := r3.Vec{X: n[0], Y: n[1], Z: n[2]}
			b.applied[load.On], b.size = b.applied[load.On].Plus(1, closure.Wrench{Moment: moment}), b.size+r3.Norm(moment)
		case model.Effort:
			efforts, b.size = append(efforts, model.Setting{Variable: load.On, Value: n[0]}), b.size+math.Abs(n[0])*state.Scale[load.On]
		case model.Spring:
			if n[0] != 0 {
				pull := r3.Scale(n[0], r3.Unit(r3.Sub(state.Point(load.At[1]), state.Point(load.At[0]))))
				push(load.At[0], pull)
				push(load.At[1], r3.Scale(-1, pull))
			}
		}
		numbers = numbers[len(load.Numbers):]
	}
	return efforts
}

// stressed reports whether something of the general self-stress is more than the errors
// in the dimensions would leave.
func (s *Solver) stressed(size float64) bool { return math.Abs(size) > 10*s.system.RankTolerance() }

func (s *Solver) clean(work float64) float64 {
	if math.Abs(work) < max(noise*s.balance.size, 2*s.balance.imbalance) {
		return 0
	}
	return work
}

func (s *Solver) effort(actuator string) (float64, Reason) {
	i := slices.IndexFunc(s.Actuators, func(q *quantity.Quantity) bool { return q.Name == actuator })
	b := &s.balance
	switch row := len(b.multipliers) - len(s.Actuators) + i; {
	case i < 0:
		return math.NaN(), NoActuator
	case b.fault != "":
		return math.NaN(), b.fault
	case s.stressed(b.stress[row]):
		return math.NaN(), Shared
	default:
		return s.clean(b.multipliers[row]) / s.scales[i], ""
	}
}

// Wrenches returns what each joint's first link puts on its second, at the pose last
// solved, in one of the equilibria that there may be.
func (s *Solver) Wrenches() []closure.Wrench {
	b := &s.balance
	if b.carried == nil {
		s.system.Evaluate(b.q)
		b.carried, b.stressed = s.system.Transmitted(b.multipliers, b.applied), s.system.Transmitted(b.stress, make([]closure.Wrench, len(b.applied)))
	}
	return b.carried
}

// carried returns the size of a joint's force, or of its moment about the joint's centre.
func (s *Solver) carried(joint int, moment bool) (float64, Reason) {
	b, system := &s.balance, s.system
	if b.fault != "" {
		return math.NaN(), b.fault
	} else if s.couplingCarries() {
		return math.NaN(), Coupled
	}
	wrenches := s.Wrenches()
	if !slices.Equal(system.Q, b.q) {
		system.Set(b.q)
	}
	centre := centreOf(system.State, &system.Model.Joints[joint])
	// work returns the part that is asked for, times a unit step.
	work := func(w closure.Wrench) float64 {
		switch planar := s.Planar(); {
		case moment && planar:
			return math.Abs(r3.Dot(w.About(centre), s.normal))
		case moment:
			return r3.Norm(w.About(centre))
		case planar:
			return r3.Norm(r3.Cross(w.Force, s.normal)) * system.Size
		}
		return r3.Norm(w.Force) * system.Size
	}
	switch size := s.clean(work(wrenches[joint])); {
	case s.stressed(work(b.stressed[joint])):
		return math.NaN(), Indeterminate
	case moment:
		return size, ""
	default:
		return size / system.Size, ""
	}
}

// couplingCarries reports whether a load passes through a coupling that stands for parts
// which are not described, such as teeth. One of distances is a rope, and pulls along them.
func (s *Solver) couplingCarries() bool {
	for i, r := range s.system.Model.Relations {
		row, rope := 6*len(s.system.Loops)+i, r.Equation != nil
		if rope {
			r.Equation.Walk(func(q *quantity.Quantity) {
				rope = rope && q.Op != quantity.Variable && (q.Features == nil || q.Op == quantity.Distance || q.Op == quantity.Coordinate)
			})
		}
		if r.Name != "" && !rope && (math.Abs(s.balance.multipliers[row]) > s.system.RankTolerance()*s.balance.size || s.stressed(s.balance.stress[row])) {
			return true
		}
	}
	return false
}

// centreOf returns the point of a contact, the centre of a ball, or else the origin of a
// joint's second feature.
func centreOf(s *closure.State, j *model.Joint) r3.Vec {
	switch c := j.Contact(); {
	case c != nil:
		return s.Feature(j.A).Apply(pair.InPlane(c.Frame(0, closure.Of(j, s.Q)).Point))
	case j.Traits().BallAt[0]:
		return s.Point(j.A)
	}
	return s.Point(j.B)
}
