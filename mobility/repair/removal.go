package repair

import (
	"linkwise/mobility/internal/closure"
	"linkwise/mobility/internal/freedom"
)

// Constraints that can be taken out without changing the motion.

// keepsMotion analyses an edited model at the same pose. The edits only loosen,
// so its motion contains the original's; with as many freedoms it is the same.
func (e *diagnoser) keepsMotion(d *editedModel) bool {
	m, q := d.finish()
	r := freedom.Around(e.ctx, closure.NewGraph(m), q)
	if r.Finite() != e.Finite() || r.Instantaneous != e.Instantaneous {
		return false
	}
	before, _ := e.Mobilities()
	after, _ := r.Mobilities()
	for i, link := range e.model.Links {
		if (link.Point || !e.model.Form.Bars()) && (before[i].Dof != after[i].Dof || before[i].Class != after[i].Class) {
			return false
		}
	}
	return true
}

// removable returns the constraints all of whose equations repeat others.
func (e *diagnoser) removable() (names []string) {
	poses := e.poses()
	poses = poses[:min(2, len(poses))]
	var nullities []int
	for _, q := range poses {
		nullities = append(nullities, len(e.Graph.NewSystem().Null(q)))
	}
	for i, c := range e.constraints {
		if c.bar == nil && c.relation < 0 && 6-e.model.Joints[i].Freedoms > e.analysis.Mobility.Redundant {
			continue
		}
		without := func(q []float64) *editedModel {
			return newEditedModel(e.model, q).keepOnly(e.constraints, func(other int) bool { return other != i })
		}
		d := without(e.Q)
		if d.floating > 0 && c.bar == nil || e.ctx.Err() != nil {
			continue
		}
		m, _ := d.finish()
		s, same := closure.NewGraph(m).NewSystem(), true
		for p := 0; same && p < len(poses); p++ {
			_, q := without(poses[p]).finish()
			same = len(s.Null(q)) == nullities[p]
		}
		// Where every null direction is real, equal nullity settles it.
		if same && e.Finite() != e.Instantaneous {
			same = e.keepsMotion(d)
		}
		if same {
			names = append(names, c.name)
		}
	}
	return names
}
