package freedom

import (
	"context"
	"math"
	"slices"

	"linkwise/internal/model"
	"linkwise/internal/model/quantity"
	"linkwise/mobility/internal/closure"
)

// Loops that share no variable are assembled apart: a search that must close them
// all at once succeeds less often with each.

// unit is a piece of a mechanism that is assembled by itself.
type unit struct {
	closure.Part
	request
}

// request is what the file says of a unit's pose, in the unit's own variables.
type request struct {
	hints model.Start
	// firsts are the values at which the drivers begin their sweep, where given.
	firsts  []model.Setting
	drivers []int
	// drawn is the pose that best fits the drawing, and fits whether it does so exactly.
	drawn []float64
	fits  bool
}

// units divides a mechanism for assembly. A position ties together every joint
// that leads to it, so with a sketch or such a hint the whole is one unit.
func units(g *closure.Graph, drivers []int) (units []unit) {
	m := g.Model
	drawn, misfits := g.Drawn()
	var firsts []model.Setting
	for _, d := range m.Sweep.Drives {
		if d.From != nil && d.Quantity.Op == quantity.Variable {
			firsts = append(firsts, model.Setting{Variable: d.Quantity.Index, Value: *d.From})
		}
	}
	var components []closure.Component
	var open, whole closure.Component // the joints that are in no equation, and everything
	tied := 0
	for _, c := range g.Components(nil, nil) {
		if tied += len(c.Equations); c.Equations == nil {
			open.Joints = append(open.Joints, c.Joints...)
		} else {
			components = append(components, c)
		}
	}
	if len(components) < 2 || tied < g.EquationCount() || m.Form.Bars() || len(m.Start.Positions) > 0 || slices.ContainsFunc(misfits, func(joint int) bool { return m.Joints[joint].Freedoms == 0 }) {
		for joint := range m.Joints {
			whole.Joints = append(whole.Joints, joint)
		}
		whole.Equations = make([]int, g.EquationCount())
		return []unit{{g.Restrict(whole, drawn), request{m.Start, firsts, drivers, drawn, misfits == nil}}}
	}
	if open.Joints != nil {
		components = append(components, open)
	}
	for _, c := range components {
		u := unit{Part: g.Restrict(c, drawn)}
		u.drivers, u.drawn = u.Own(drivers...), u.Gather(drawn)
		u.fits = all(c.Joints, func(joint int) bool { _, found := slices.BinarySearch(misfits, joint); return !found })
		u.hints.Values, u.firsts = u.own(m.Start.Values), u.own(firsts)
		units = append(units, u)
	}
	return units
}

// own returns the settings of the unit's variables, in its own numbers.
func (u unit) own(settings []model.Setting) (own []model.Setting) {
	for _, s := range settings {
		for _, s.Variable = range u.Own(s.Variable) {
			own = append(own, s)
		}
	}
	return own
}

// assemble finds a pose of each unit, and the motion through it.
func (r *Result) assemble(ctx context.Context, drivers []int) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	r.Q, r.Assembled, r.LeastPivot = make([]float64, len(r.Graph.Scale)), true, math.Inf(1)
	for _, u := range units(r.Graph, drivers) {
		assembly, local := newAssembler(ctx, stop, u).assemble()
		if err := context.Cause(ctx); err != nil {
			return err
		}
		r.include(u, assembly, local)
	}
	if !r.Assembled {
		r.Local, r.Others, r.Released = Local{}, nil, nil
	}
	// Another mode of one unit is one of the whole, with the other units as they are.
	moving := r.flagged(len(r.Q), (*Part).moving)
	for i := range r.Others {
		mode := &r.Others[i]
		mode.Finite, mode.Instantaneous = mode.Finite+r.Finite(), mode.Instantaneous+r.Instantaneous
		for variable, moves := range moving {
			if !moves && mode.unit.Own(variable) == nil {
				mode.Locked = append(mode.Locked, variable)
			}
		}
		slices.Sort(mode.Locked)
	}
	return nil
}

// include adds a unit's results, in the variables of the whole.
func (r *Result) include(u unit, a Assembly, l Local) {
	renumber := func(variables []int) (whole []int) {
		for _, variable := range variables {
			whole = append(whole, u.Variables[variable])
		}
		return whole
	}
	u.Scatter(r.Q, a.Q)
	// The search that is reported is the one that failed worst, or else the longest.
	if !a.Assembled && a.Gap > r.Gap || r.Assembled && a.Starts > r.Starts {
		r.Starts, r.Closed, r.Recurrences = a.Starts, a.Closed, a.Recurrences
	}
	r.Gap, r.Assembled, r.Snapped, r.Choice = max(r.Gap, a.Gap), r.Assembled && a.Assembled, r.Snapped || a.Snapped, max(r.Choice, a.Choice)
	for _, s := range a.Released {
		r.Released = append(r.Released, model.Setting{Variable: u.Variables[s.Variable], Value: s.Value})
	}
	for _, mode := range a.Others {
		r.Others = append(r.Others, Mode{mode.Finite - l.Finite(), mode.Instantaneous - l.Instantaneous, renumber(mode.Locked), mode.Exact, u.Part})
	}
	for _, p := range l.Parts {
		p.Variables = renumber(p.Variables)
	}
	r.Parts, r.Instantaneous, r.LeastPivot = append(r.Parts, l.Parts...), r.Instantaneous+l.Instantaneous, min(r.LeastPivot, l.LeastPivot)
}
