package repair

import (
	"context"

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
}

func newDiagnoser(ctx context.Context, analysis *mobility.Analysis) *diagnoser {
	r := freedom.Of(analysis)
	return &diagnoser{ctx, r, analysis, r.Graph.Model, constraintsOf(r.Graph.Model)}
}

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
		if !m.Form.Bars() {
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
		poses = append(poses, e.BranchFor(e.ctx, freedom.Drivers(e.model)).Poses()...)
	}
	return poses
}

func (e *diagnoser) system(q []float64) *closure.System {
	s := e.Graph.NewSystem()
	s.Evaluate(q)
	return s
}
