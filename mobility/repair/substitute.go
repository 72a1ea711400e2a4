package repair

import (
	"cmp"
	"slices"
	"sync"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/internal/model/pair"
	"linkwise/internal/numeric/sparse"
	"linkwise/internal/text/words"
	"linkwise/joints"
	"linkwise/joints/geometry"
	"linkwise/mobility/internal/closure"
	"linkwise/mobility/internal/freedom"
)

// Looser joints that take the redundancy out.

// relaxedTypes lists, for each class and for some types that have none, the types that
// allow all of its motion and more about the same features.
var relaxedTypes = map[joints.Type][]joints.Type{
	joints.F:           {joints.R, joints.P, joints.C, joints.S},
	joints.R:           {joints.S, joints.U, joints.C, joints.PointOnLine, joints.G, joints.PointOnPlane},
	joints.P:           {joints.C, joints.PointOnLine},
	joints.H:           {joints.C, joints.Y},
	joints.C:           {joints.PointOnLine},
	joints.U:           {joints.S},
	joints.S:           {joints.PointOnLine, joints.PointOnPlane},
	joints.Tp:          {joints.G, joints.PointOnPlane},
	joints.G:           {joints.LineOnPlane, joints.PointOnPlane},
	joints.LineOnPlane: {joints.PointOnPlane},
	joints.PointOnLine: {joints.PointOnPlane},
	joints.T:           {joints.X},
}

// relaxation is one way to loosen a joint.
type relaxation struct {
	joint int
	to    joints.Type
	value float64
	chain *pair.Chain
	// frames are the features' frames for the new type. turned is the side
	// whose axis is new, or -1.
	frames [2]geometry.Pose
	turned int
	gain   int
	// effects holds those of the new joint's screws at each pose, once asked for.
	effects []*sparse.Block
}

// relaxationsOf returns the ways to loosen a joint. Some types need one axis turned
// across the other, or any axis at all; those are tried in several directions.
func (e *diagnoser) relaxationsOf(joint int) (options []relaxation) {
	j := &e.model.Joints[joint]
	from := j.Traits()
	for _, to := range relaxedTypes[cmp.Or(from.Class, j.Type)] {
		o := relaxation{joint: joint, to: to, frames: [2]geometry.Pose{e.model.Frame(j.A), e.model.Frame(j.B)}, turned: -1}
		if pair.TraitsOf(to).Parameter == pair.Pitch {
			o.value = j.Value
		}
		o.chain, _ = pair.NewChain(to, o.value) // any pitch will do
		o.gain = len(o.chain.Variables()) - j.Freedoms
		ball := from.Class == joints.S
		var sides []int
		switch {
		case to == joints.U:
			sides = []int{1, 0}
		case to == joints.LineOnPlane:
			sides = []int{0}
		case ball || to == joints.PointOnPlane && (from.BallAt[0] || from.Class == joints.R):
			sides = []int{1}
		}
		if sides == nil || ball || from.Class == joints.R && to != joints.U {
			options = append(options, o)
		}
		for _, side := range sides {
			for _, axis := range e.crossAxes(*end(j, side == 1)) {
				turned := o
				turned.turned, turned.frames[side] = side, geometry.Frame(o.frames[side].Origin, axis, o.frames[side].X)
				options = append(options, turned)
			}
		}
	}
	return options
}

// crossAxes returns directions across a feature's axis, in its link's
// coordinates: square to the link, along the link, and the feature's own.
func (e *diagnoser) crossAxes(ref model.Ref) []r3.Vec {
	frame := e.model.Frame(ref)
	for _, f := range e.model.Links[ref.Link].Features {
		if square := r3.Cross(frame.X, r3.Sub(f.Frame.Origin, frame.Origin)); !f.Implicit && r3.Norm(square) > 1e-3*e.Graph.Size {
			return []r3.Vec{r3.Unit(square), r3.Unit(r3.Cross(square, frame.X))}
		}
	}
	return []r3.Vec{frame.Y, frame.Z}
}

// across returns the pose across the loosened joint, and the change from the
// old joint's first frame to the new one's.
func (o *relaxation) across(m *model.Model, q []float64) (pose, first geometry.Pose) {
	j := &m.Joints[o.joint]
	first = m.Frame(j.A).Inverse().Mul(o.frames[0])
	return first.Inverse().Mul(j.Pair.Pose(closure.Of(j, q), nil)).Mul(m.Frame(j.B).Inverse()).Mul(o.frames[1]), first
}

const mostSubstitutions = 3

// preferences are the orders in which looser types are preferred, one for each proposal.
var preferences = [][]joints.Type{
	{joints.S, joints.U, joints.C},
	{joints.C, joints.S, joints.U},
	{joints.PointOnLine, joints.C, joints.U},
	{joints.PointOnPlane, joints.PointOnLine, joints.S},
}

func (e *diagnoser) substitutions(components []*component) (list []Substitution) {
	if e.model.Form.Bars() {
		return nil
	}
	reliefs, cost := e.reliefs(components)
	var proposals []proposal
	for _, preference := range preferences {
		p := e.propose(reliefs, preference)
		alike := func(known proposal) bool {
			return slices.EqualFunc(known.chosen, p.chosen, func(a, b *relaxation) bool { return a.joint == b.joint && a.to == b.to })
		}
		if len(p.chosen) > 0 && !slices.ContainsFunc(proposals, alike) {
			proposals = append(proposals, p)
		}
	}
	// Only those that go furthest are worth showing.
	slices.SortStableFunc(proposals, func(a, b proposal) int { return cmp.Compare(a.fault(), b.fault()) })
	work, least := budget(analysisWork), 0
	for _, p := range proposals {
		if len(list) == mostSubstitutions || len(list) > 0 && p.fault() > least || e.ctx.Err() != nil {
			break
		}
		if !work.spend(cost) {
			e.note("The pose is singular, and some sets of looser joints were too costly to analyse there.")
			break
		}
		if e.verify(p, cost == 0) {
			list, least = append(list, e.substitution(p)), p.fault()
		}
	}
	return list
}

// reliefs returns those of the components whose joints can be loosened within the
// budgets, and the cost of verifying a proposal. That is zero if they are all regular.
func (e *diagnoser) reliefs(components []*component) (reliefs []*relief, cost int) {
	tour, work, regular := sync.OnceValue(e.tour), budget(reliefWork), true
	whole := component{parts: e.Parts}
	var large, singular int
	for _, c := range components {
		switch {
		case !c.regular() && (!whole.settled() || whole.cost() > analysisWork):
			singular += len(c.equations)
		case !work.spend(c.reliefCost()):
			large += len(c.equations)
		case e.ctx.Err() == nil:
			reliefs, regular = append(reliefs, e.newRelief(c, tour())), regular && c.regular()
		}
	}
	if large > 0 {
		e.note("Looser joints were not sought for " + words.Count(large, "loop") + ", which would be too much work.")
	}
	if singular > 0 {
		e.note("Looser joints were not sought for " + words.Count(singular, "loop") + " at a singular pose, where it could not be shown that they keep the motion.")
	}
	if regular {
		return reliefs, 0
	}
	return reliefs, whole.cost()
}

// proposal is a set of looser joints that has yet to be verified.
type proposal struct {
	chosen    []*relaxation
	redundant int
	weak      bool
}

func (p proposal) fault() int {
	if p.weak {
		return 2*p.redundant + 1
	}
	return 2 * p.redundant
}

// propose chooses looser joints in every component. The driver's joint is the last
// to be touched, and then those on the ground.
func (e *diagnoser) propose(reliefs []*relief, preference []joints.Type) proposal {
	place, grounded := make([]int, len(e.model.Joints)), e.Grounded()
	for joint := range place {
		if grounded(&e.model.Joints[joint]) {
			place[joint] = 1
		}
	}
	for _, variable := range freedom.Drivers(e.model) {
		place[e.model.Variables[variable].Joint] = 2
	}
	rank := func(o *relaxation) int {
		if i := slices.Index(preference, o.to); i >= 0 {
			return i
		}
		return len(preference)
	}
	p := proposal{redundant: e.analysis.Mobility.Redundant}
	for _, r := range reliefs {
		slices.SortStableFunc(r.options, func(a, b *relaxation) int {
			return cmp.Or(cmp.Compare(place[a.joint], place[b.joint]), cmp.Compare(rank(a), rank(b)), cmp.Compare(a.joint, b.joint))
		})
		chosen, weak := r.choose()
		gain := 0
		for _, o := range chosen {
			gain += o.gain
		}
		// With no self-stress left, every direction of the null space would be a motion.
		if len(chosen) > 0 && (r.component.regular() || gain < r.component.redundant) {
			p.chosen, p.redundant, p.weak = append(p.chosen, chosen...), p.redundant-gain, p.weak || weak
		}
	}
	slices.SortFunc(p.chosen, func(a, b *relaxation) int { return cmp.Compare(a.joint, b.joint) })
	return p
}

// verify reports whether the motion is kept with the joints loosened. In regular
// components an equal nullity shows that. Otherwise it must be equal on each branch
// too, and the mechanism is then analysed again.
func (e *diagnoser) verify(p proposal, regular bool) bool {
	if nullity(e.loosened(p, e.Q)) != e.Instantaneous {
		return false
	}
	if regular {
		return true
	}
	for _, b := range e.firstBranches() {
		if nullity(e.loosened(p, b.Poses()[0])) != b.Nullity {
			return false
		}
	}
	return e.sameMotion(e.Result, e.around(e.loosened(p, e.Q)))
}

// loosened returns the mechanism with a proposal's joints, at a pose of the original.
func (e *diagnoser) loosened(p proposal, q []float64) *editedModel {
	d := newEditedModel(e.model, q)
	for _, o := range p.chosen {
		j := &e.model.Joints[o.joint]
		pose, _ := o.across(e.model, q)
		d.Joints[o.joint].A, d.Joints[o.joint].B = d.addFeature(j.A.Link, o.frames[0]), d.addFeature(j.B.Link, o.frames[1])
		d.retype(o.joint, o.to, o.value, pose)
	}
	return d
}

// nullity returns that of an edited model at its own pose, component by component.
func nullity(d *editedModel) (sum int) {
	m, q := d.finish()
	g := closure.NewGraph(m)
	for _, c := range g.Components(nil, nil) {
		part := g.Restrict(c, q)
		sum += part.NewSystem().Spectrum(part.Gather(q)).Nullity
	}
	return sum
}

// substitution names a proposal's joints and axes.
func (e *diagnoser) substitution(p proposal) Substitution {
	s := Substitution{Redundant: p.redundant, Weak: p.weak}
	for _, o := range p.chosen {
		j := &e.model.Joints[o.joint]
		swap := Swap{Joint: j.Name, From: j.Type, To: o.to}
		if o.turned >= 0 {
			axis := triple(o.frames[o.turned].X)
			swap.Link, swap.Axis = e.model.Links[end(j, o.turned == 1).Link].Name, &axis
		}
		s.Swaps = append(s.Swaps, swap)
	}
	return s
}
