package repair

import (
	"context"
	"slices"
	"sync"

	"linkwise/internal/model"
	"linkwise/mobility"
	"linkwise/mobility/internal/closure"
	"linkwise/mobility/internal/freedom"
)

// diagnoser holds what every part of a diagnosis starts from.
type diagnoser struct {
	ctx context.Context
	*freedom.Result
	analysis    *mobility.Analysis
	model       *model.Model
	constraints []constraint
	passages    [][]passage // of each joint
	needed      []bool      // for each joint, whether a coupling uses it
	notes       []string

	// These are worked out once, when first asked for.
	equations func() *closure.System
	branch    func() *freedom.Branch // the one that the drivers move
	repeated  func() repeats         // at the analysed pose
}

func newDiagnoser(ctx context.Context, analysis *mobility.Analysis) *diagnoser {
	r := freedom.Of(analysis)
	m := r.Graph.Model
	e := &diagnoser{ctx: ctx, Result: r, analysis: analysis, model: m, constraints: constraintsOf(m),
		passages: passagesOf(r.Graph), needed: make([]bool, len(m.Joints)), notes: []string{}}
	for _, relation := range m.Relations {
		for _, joint := range jointsOf(r.Graph, relation) {
			e.needed[joint] = e.needed[joint] || relation.Name != ""
		}
	}
	e.equations = sync.OnceValue(func() *closure.System { return r.Graph.NewSystem() })
	e.branch = sync.OnceValue(func() *freedom.Branch { return r.BranchFor(ctx, freedom.Drivers(m)) })
	e.repeated = sync.OnceValue(func() repeats { return repeatsOf(e.system(r.Q)) })
	return e
}

// jointsOf returns the joints whose variables a relation names, and those that lead
// from the ground to the links that it measures.
func jointsOf(g *closure.Graph, r model.Relation) (joints []int) {
	for _, variable := range r.Variables() {
		joints = append(joints, g.Model.Variables[variable].Joint)
	}
	for _, link := range r.Links() {
		for _, c := range g.PathTo(link) {
			joints = append(joints, c.Joint)
		}
	}
	return joints
}

// note says what was left out.
func (e *diagnoser) note(text string) { e.notes = append(e.notes, text) }

// constraint is something that the user wrote and could delete: a joint, a bar
// or a coupling.
type constraint struct {
	name     string
	joints   []int      // that stand for it in the model
	bar      *model.Bar // or nil
	relation int        // or -1
}

func constraintsOf(m *model.Model) (list []constraint) {
	onLink := make([][]int, len(m.Links))
	for i, j := range m.Joints {
		if !j.Hidden && !m.Form.Bars() {
			list = append(list, constraint{j.Name, []int{i}, nil, -1})
		}
		onLink[j.A.Link], onLink[j.B.Link] = append(onLink[j.A.Link], i), append(onLink[j.B.Link], i)
	}
	for i, bar := range m.Bars {
		c := constraint{bar.Name, []int{bar.Joint}, &m.Bars[i], -1}
		if m.Form == model.PlanarBars {
			c.joints = onLink[planarBarEnd(m, &bar).Link]
		}
		list = append(list, c)
	}
	for i, r := range m.Relations {
		if r.Name != "" {
			list = append(list, constraint{name: r.Name, relation: i})
		}
	}
	return list
}

// equationsOf returns the number of equations that a constraint imposes.
func (e *diagnoser) equationsOf(c constraint) int {
	if c.bar != nil || c.relation >= 0 {
		return 1
	}
	return 6 - e.model.Joints[c.joints[0]].Allowed()
}

// coupled reports whether a coupling uses a joint of the constraint.
func (e *diagnoser) coupled(c constraint) bool {
	return slices.ContainsFunc(c.joints, func(joint int) bool { return e.needed[joint] })
}

// planarBarEnd returns the feature at the far end of a planar bar's own link.
func planarBarEnd(m *model.Model, bar *model.Bar) model.Ref {
	if j := &m.Joints[bar.Joint]; m.Links[j.A.Link].Point {
		return j.B
	}
	return m.Joints[bar.Joint].A
}

// subsystem returns an edited model, at the analysed pose, of the constraints that are kept.
func (e *diagnoser) subsystem(kept []bool) *editedModel {
	return newEditedModel(e.model, e.Q).keepOnly(e.constraints, func(i int) bool { return kept[i] })
}

// poses returns the analysed pose, and then ordinary poses of the motion.
func (e *diagnoser) poses() [][]float64 {
	poses := [][]float64{e.Q}
	if e.Finite() > 0 {
		poses = append(poses, e.branch().Poses()...)
	}
	return poses
}

// system returns the equations at a pose. They hold until the next call.
func (e *diagnoser) system(q []float64) *closure.System {
	s := e.equations()
	s.Evaluate(q)
	return s
}
