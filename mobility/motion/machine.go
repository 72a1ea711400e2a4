package motion

import (
	"context"
	"slices"

	"linkwise/internal/model"
	"linkwise/internal/model/quantity"
	"linkwise/mobility/internal/freedom"
	"linkwise/mobility/internal/statics"
)

// A sweep's actuators, and what statics gives for them.

// newMachine returns the machine of the analysed result. Unless the file lists its
// actuators, they are the given quantities.
func newMachine(r *freedom.Result, branch *freedom.Branch, usual []*quantity.Quantity) *statics.Machine {
	if r.Graph.Model.Actuators != nil {
		usual = r.Graph.Model.Actuators
	}
	start := r.Graph.StillAt(r.Q)
	actuators := make([]*quantity.Quantity, len(usual))
	for i, q := range usual {
		actuators[i] = bindInitial(q, start)
	}
	return statics.New(r, branch, actuators)
}

// findMachine returns the machine whose usual actuators are what the sweep drives and holds.
func (c *sweep) findMachine(ctx context.Context) *statics.Machine {
	var usual []*quantity.Quantity
	variables, n := c.drivers(), len(c.model.Variables)
	for _, h := range c.held {
		variables = append(variables, h.Variable)
	}
	for _, variable := range variables {
		if variable < n {
			usual = append(usual, c.model.Variable(variable))
		} else if q := c.asked[variable-n]; q.Op != quantity.Parameter {
			usual = append(usual, q)
		}
	}
	branch := c.analysed.BranchFor(ctx, slices.DeleteFunc(c.drivers(), func(variable int) bool { return variable >= n }))
	if branches, _ := c.analysed.Branches(); c.chosen > 0 && c.chosen <= len(branches) {
		branch = branches[c.chosen-1]
	}
	return newMachine(c.analysed, branch, usual)
}

// fileActuators returns what a file's own sweep drives and holds.
func fileActuators(m *model.Model) (usual []*quantity.Quantity) {
	for _, d := range m.Sweep.Drives {
		usual = append(usual, d.Quantity)
	}
	for _, h := range m.Sweep.Holds {
		usual = append(usual, h.Quantity)
	}
	return usual
}

// addStatics lists the actuators' efforts and what the joints carry.
func (c *sweep) addStatics() {
	if c.model.Loads == nil {
		return
	}
	for _, actuator := range c.machine().Actuators {
		c.addAny(c.model.Effort(actuator))
	}
	for _, q := range c.model.Carried() {
		c.addAny(q)
	}
}

// whyUnsolved returns why statics gives no value for a part of a quantity, at one of a
// few poses; or nothing.
func (c *sweep) whyUnsolved(whole *quantity.Quantity) (why statics.Reason) {
	solver := c.machine().NewSolver()
	ask := func(q []float64, p quantity.Pose) {
		whole.Walk(func(part *quantity.Quantity) {
			if part.OfMachine() && why == "" {
				_, why = solver.Solve(part, q, p)
			}
		})
	}
	if c.path == nil {
		ask(c.start, c.graph.StillAt(c.start))
		return why
	}
	r := c.newReader(0)
	for at := range c.path.evenlySpaced(6) {
		r.moveTo(c.path.arcs[at.arc].Piece, at.s)
		r.setTime()
		ask(r.point.Q, &r.probe)
	}
	return why
}
