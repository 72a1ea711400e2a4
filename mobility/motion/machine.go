package motion

import (
	"cmp"
	"context"
	"math"
	"slices"

	"linkwise/internal/model"
	"linkwise/internal/model/quantity"
	"linkwise/internal/numeric/polyfit"
	"linkwise/internal/numeric/roots"
	"linkwise/mobility/internal/closure"
	"linkwise/mobility/internal/freedom"
	"linkwise/mobility/internal/statics"
)

// A sweep's actuators, and the singularities on its way.

// newMachine returns the machine of the analysed result. Unless the file lists its
// actuators, they are the given quantities.
func newMachine(r *freedom.Result, branch *freedom.Branch, usual []*quantity.Quantity) *statics.Machine {
	if r.Graph.Model.Actuators != nil {
		usual = r.Graph.Model.Actuators
	}
	start := closure.StillPose{State: r.Graph.NewState()}
	start.Set(r.Q)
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
		state := c.graph.NewState()
		state.Set(c.start)
		ask(c.start, closure.StillPose{State: state})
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

// tools returns the features that are traced, or whose coordinates are driven.
func (c *sweep) tools() (tools []model.Ref) {
	add := func(r model.Ref) {
		if !slices.Contains(tools, r) {
			tools = append(tools, r)
		}
	}
	for _, t := range c.traces {
		if t.Feature != nil {
			add(*t.Feature)
		}
	}
	for _, q := range c.asked {
		if q.Op == quantity.Coordinate && len(q.Features) == 1 {
			if r, err := c.index.Feature(q.Name[:max(0, len(q.Name)-len(".x"))]); err == nil {
				add(r)
			}
		}
	}
	return tools
}

// findSingularities adds to the path the poses at which a margin is zero. Where the
// mechanism gains a freedom, the other margins mean nothing.
func (c *sweep) findSingularities(ctx context.Context) {
	if c.model.Actuators == nil {
		return
	}
	p := c.path
	gains := c.zerosOf(ctx, &quantity.Quantity{Op: quantity.ConstraintMargin}, ConstraintSingularity, "")
	found := c.zerosOf(ctx, &quantity.Quantity{Op: quantity.ActuatorMargin}, ActuatorSingularity, "")
	for _, tool := range c.tools() {
		found = append(found, c.zerosOf(ctx, c.model.OfPoint(tool, quantity.PointMargin), ToolSingularity, c.model.FeatureName(tool))...)
	}
	found = slices.DeleteFunc(found, func(e event) bool {
		return slices.ContainsFunc(gains, func(gain event) bool {
			return math.Abs(p.lengthTo(gain.point)-p.lengthTo(e.point)) < c.graph.SingularRadius()
		})
	})
	p.events = slices.Concat(p.events, gains, found)
	if gains != nil || found != nil {
		slices.SortStableFunc(p.events, func(a, b event) int {
			apart := p.lengthTo(a.point) - p.lengthTo(b.point)
			return cmp.Compare(chop(apart, sameParameter/roundoff), 0)
		})
	}
}

// lengthTo returns the length of a path up to a point of it.
func (p *path) lengthTo(at pathPoint) float64 {
	length := math.Abs(at.s - p.arcs[at.arc].From)
	for _, a := range p.arcs[:at.arc] {
		length += a.Length()
	}
	return length
}

// zerosOf returns an event for each zero of a margin. A margin is a singular value, so it
// comes to zero in a V, or at the bottom of a parabola.
func (c *sweep) zerosOf(ctx context.Context, margin *quantity.Quantity, kind EventKind, name string) (events []event) {
	const spacing = 0.025 // between samples, along the path
	p, curve, solver, q := c.path, c.newCurve(), c.machine().NewSolver(), make([]float64, len(c.start))
	starts := make([]float64, len(p.arcs)+1)
	for i, a := range p.arcs {
		starts[i+1] = starts[i] + a.Length()
	}
	// Past either end of the path, its last piece goes on.
	locate := func(length float64) pathPoint {
		i, _ := slices.BinarySearch(starts, length)
		i = max(0, min(len(p.arcs)-1, i-1))
		return pathPoint{i, p.arcs[i].From + p.arcs[i].Sign()*(length-starts[i])}
	}
	value := func(length float64) float64 {
		at := locate(length)
		curve.Pose(q, p.arcs[at.arc].Piece, at.s)
		x, _ := solver.Solve(margin, q, nil)
		return x
	}
	whole := starts[len(p.arcs)]
	parts := 2 + int(whole/spacing)
	step, values := whole/float64(parts), make([]float64, parts+1)
	for i := 0; i <= parts && ctx.Err() == nil; i++ {
		values[i] = value(step * float64(i))
	}
	tolerance, last := c.graph.RankTolerance(), math.Inf(-1)
	if !(slices.Max(values) > tolerance) && whole > spacing {
		return nil // it is undefined or zero all along
	}
	for i, here := range values {
		before, after := values[max(0, i-1)], values[min(parts, i+1)]
		if !(here <= before && here <= after && here <= max(before, after)*0.75+tolerance) || ctx.Err() != nil {
			continue
		}
		length := roots.Minimum(value, step*float64(max(0, i-1)), step*float64(min(parts, i+1)), sameParameter)
		if !(value(length) < tolerance) {
			continue
		}
		length = max(0, min(whole, sharpened(value, length)))
		if again := p.closed && len(events) > 0 && whole-length+p.lengthTo(events[0].point) < step; length-last > step && !again {
			at := locate(length)
			events, last = append(events, event{kind: kind, at: curve.Value(c.driver(), p.arcs[at.arc].Piece, at.s), stop: stop{name: name}, point: at}), length
		}
	}
	return events
}

// sharpened returns the zero of a V that lies very near a place. It takes values from
// well away, where they are exact, and gives those on one side the other sign.
func sharpened(value func(float64) float64, near float64) float64 {
	const reach = 1e-3
	places, signed := []float64{-2, -1, 1, 2}, make([][]float64, 4)
	for i, x := range places {
		signed[i] = []float64{math.Copysign(value(near+reach*x), x)}
	}
	if signed[3][0] > 3*signed[2][0] { // a parabola, whose root is a V
		for i, x := range places {
			signed[i][0] = math.Copysign(math.Sqrt(math.Abs(signed[i][0])), x)
		}
	}
	cubic := polyfit.Through(places, signed)
	shift := -cubic[0][0] / cubic[1][0]
	if shift -= shift * shift * cubic[2][0] / cubic[1][0]; !(math.Abs(shift) < 0.5) {
		return near
	}
	return near + reach*shift
}
