package repair

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/internal/model/pair"
	"linkwise/internal/numeric/span"
	"linkwise/joints"
	"linkwise/joints/geometry"
	"linkwise/mobility/internal/closure"
	"linkwise/mobility/internal/freedom"
)

// Looser joints that take the redundancy out. A new freedom relieves one
// self-stress, and is locked by the loops, exactly when the joints that are
// there already cannot do what it does.

// selfStresses returns the left null space of an evaluated system's Jacobian.
func selfStresses(s *closure.System) span.Basis {
	columns := make([][]float64, len(s.Q))
	unit := make([]float64, len(s.Q))
	for i := range columns {
		columns[i], unit[i] = make([]float64, len(s.Residual)), 1
		s.Jacobian.Mul(columns[i], unit)
		unit[i] = 0
	}
	var reached span.Basis
	reached.Extend(columns, s.RankTolerance())
	return reached.Complement(len(s.Residual))
}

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
	// virtualWork holds, for each pose, the work of each self-stress on each of
	// the new joint's screws.
	virtualWork [][][]float64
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

// relaxations returns every way to loosen a joint that no coupling needs.
func (e *diagnoser) relaxations() (options []relaxation) {
	m := e.model
	needed := make([]bool, len(m.Joints))
	for _, r := range m.Relations {
		for _, t := range r.Terms {
			needed[m.Variables[t.Variable].Joint] = true
		}
	}
	for joint := range m.Joints {
		if !needed[joint] {
			options = append(options, e.relaxationsOf(joint)...)
		}
	}
	// A new freedom that is locked at one pose may come loose at another.
	poses := [][]float64{e.Q}
	if e.Finite() > 0 {
		poses = e.BranchFor(e.ctx, freedom.Drivers(m)).Tour(e.ctx)
	}
	s := e.Graph.NewSystem()
	thinning := 1 + len(s.Loops)/8
	for p := 0; p < len(poses) && e.ctx.Err() == nil; p += thinning {
		q := poses[p]
		s.Evaluate(q)
		stresses, effect := selfStresses(s), make([]float64, len(s.Residual))
		for i := range options {
			o := &options[i]
			pose, first := o.across(m, q)
			twists := make([]geometry.Twist, m.Joints[o.joint].Freedoms+o.gain)
			o.chain.Pose(o.chain.Fit(pose), twists)
			var virtualWork [][]float64
			for _, twist := range twists {
				if twist.Angular == (r3.Vec{}) {
					twist = twist.Scale(s.LinkScale[m.Joints[o.joint].A.Link])
				}
				s.Effect(effect, o.joint, first.Carry(twist))
				virtualWork = append(virtualWork, stresses.Coordinates(effect))
			}
			o.virtualWork = append(o.virtualWork, virtualWork)
		}
	}
	return options
}

// choose takes options in order, one a joint, while each of their new freedoms
// relieves a self-stress at every pose. It reports whether any does so only
// weakly at some pose.
func choose(options []relaxation) (chosen []relaxation, weak bool) {
	const firm, least = 0.08, 0.002
	if len(options) == 0 {
		return nil, false
	}
	relieved := make([]span.Basis, len(options[0].virtualWork))
	for _, margin := range []float64{firm, least} {
		for _, o := range options {
			if slices.ContainsFunc(chosen, func(c relaxation) bool { return c.joint == o.joint }) {
				continue
			}
			trial, useful := slices.Clone(relieved), true
			for p := 0; useful && p < len(trial); p++ {
				trial[p] = slices.Clip(trial[p])
				useful = len(trial[p].Extend(span.Copy(o.virtualWork[p]), margin)) == o.gain
			}
			if useful {
				relieved, chosen, weak = trial, append(chosen, o), margin < firm
			}
		}
	}
	slices.SortFunc(chosen, func(a, b relaxation) int { return cmp.Compare(a.joint, b.joint) })
	return chosen, weak
}

const mostSubstitutions = 3

// preferences are the orders in which looser types are preferred, one for each proposal.
var preferences = [][]joints.Type{
	{joints.S, joints.U, joints.C},
	{joints.C, joints.S, joints.U},
	{joints.PointOnLine, joints.C, joints.U},
	{joints.PointOnPlane, joints.PointOnLine, joints.S},
}

func (e *diagnoser) substitutions() (list []Substitution) {
	if e.model.Form.Bars() {
		return nil
	}
	options, grounded := e.relaxations(), e.Grounded()
	drivers := map[int]bool{}
	for _, variable := range freedom.Drivers(e.model) {
		drivers[e.model.Variables[variable].Joint] = true
	}
	for _, preference := range preferences {
		// The driver's joint is the last to be touched, and then those on the ground.
		rank := func(o relaxation) []int {
			place := 0
			if drivers[o.joint] {
				place = 2
			} else if grounded(&e.model.Joints[o.joint]) {
				place = 1
			}
			return []int{place, slices.Index(append(slices.Clip(preference), o.to), o.to)}
		}
		slices.SortStableFunc(options, func(a, b relaxation) int {
			return cmp.Or(slices.Compare(rank(a), rank(b)), cmp.Compare(a.joint, b.joint))
		})
		chosen, weak := choose(options)
		s, ok := e.verify(chosen)
		s.Weak = weak
		alike := func(known Substitution) bool {
			return slices.EqualFunc(known.Swaps, s.Swaps, func(a, b Swap) bool { return a.Joint == b.Joint && a.To == b.To })
		}
		if ok && !slices.ContainsFunc(list, alike) {
			list = append(list, s)
		}
	}
	// Only those that go furthest are worth showing.
	fault := func(s Substitution) int {
		if s.Weak {
			return 2*s.Redundant + 1
		}
		return 2 * s.Redundant
	}
	slices.SortStableFunc(list, func(a, b Substitution) int { return cmp.Compare(fault(a), fault(b)) })
	for len(list) > mostSubstitutions || len(list) > 0 && fault(list[len(list)-1]) > fault(list[0]) {
		list = list[:len(list)-1]
	}
	return list
}

// verify analyses the mechanism with the joints loosened.
func (e *diagnoser) verify(chosen []relaxation) (s Substitution, ok bool) {
	d := newEditedModel(e.model, e.Q)
	s.Redundant = e.analysis.Mobility.Redundant
	for _, o := range chosen {
		j := e.model.Joints[o.joint]
		pose, _ := o.across(e.model, e.Q)
		d.Joints[o.joint].A, d.Joints[o.joint].B = d.addFeature(j.A.Link, o.frames[0]), d.addFeature(j.B.Link, o.frames[1])
		d.retype(o.joint, o.to, o.value, pose)
		swap := Swap{Joint: j.Name, From: j.Type, To: o.to}
		if o.turned >= 0 {
			axis := triple(o.frames[o.turned].X)
			swap.Link, swap.Axis = e.model.Links[end(&j, o.turned == 1).Link].Name, &axis
		}
		s.Swaps, s.Redundant = append(s.Swaps, swap), s.Redundant-o.gain
	}
	return s, len(chosen) > 0 && e.keepsMotion(d)
}
