package motion

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"linkwise/internal/text/words"
	"linkwise/mobility/internal/freedom"
	"linkwise/mobility/internal/statics"
	"linkwise/mobility/internal/threshold"
	"linkwise/mobility/internal/track"
)

// Getting ready to sweep: the driver, and the pose that the path starts from.

// pickDriver returns the variable that a designer would drive: a crank on the
// ground that turns fully if there is one, or else the best of the inputs.
func pickDriver(ctx context.Context, r *freedom.Result, asked *request) (int, error) {
	const mostTried = 4
	m, grounded := r.Graph.Model, r.Grounded()
	driving := func(i int) *request {
		return &request{drives: []drive{{Variable: i}}, holds: asked.holds, branch: asked.branch, model: asked.model}
	}
	branch, err := chooseBranch(ctx, r, asked)
	if err != nil {
		return 0, err
	}
	candidates := slices.DeleteFunc(usable(r, r.Moving(branch)), func(i int) bool {
		if len(asked.holds) == 0 {
			return false
		}
		_, err := chooseHolds(r, branch, driving(i))
		return err != nil
	})
	if len(candidates) == 0 {
		return 0, errors.New("nothing is left to drive with those variables held; hold fewer")
	}
	for _, i := range candidates[:min(len(candidates), mostTried)] {
		if v := m.Variables[i]; !v.Angle || v.Ball || !grounded(&m.Joints[v.Joint]) {
			break
		}
		if _, t, err := prepare(ctx, r, driving(i)); err == nil {
			if full, _ := t.turnsFully(); full {
				return i, nil
			}
		}
	}
	return candidates[0], ctx.Err()
}

// prepare holds what is not driven, brings the held variables and any further
// drivers to their values, and returns a continuation ready to sweep.
func prepare(ctx context.Context, r *freedom.Result, request *request) (*sweep, *continuation, error) {
	branch, err := chooseBranch(ctx, r, request)
	if err != nil {
		return nil, nil, err
	}
	if k := float64(branch.Dimension); k*k*float64(len(r.Q)) > threshold.NullWork {
		return nil, nil, fmt.Errorf("%d freedoms among %d variables are too many to hold in a sweep; describe the part that is to move by itself", branch.Dimension, len(r.Q))
	}
	holds, err := chooseHolds(r, branch, request)
	if err != nil {
		return nil, nil, err
	}
	c := &sweep{request: request, holdSet: holds, graph: r.Graph, excessNullity: branch.Nullity - branch.Dimension}
	c.machine = sync.OnceValue(func() *statics.Machine { return c.findMachine(context.WithoutCancel(ctx)) })
	if c.start = c.regularise(branch, r.Q); r.Instantaneous > branch.Dimension {
		c.guide = track.Guide{Hull: branch.Hull(), Near: branch.Near()}
	}
	t, err := c.begin(ctx)
	if errors.Is(err, errNoBranch) && len(c.drives) == 1 && c.course == nil && c.pace(branch.Near()) {
		t, err = c.begin(ctx)
	}
	if errors.Is(err, errNoBranch) && ctx.Err() == nil && !request.displaced {
		return prepareNearby(ctx, r, branch, *request)
	}
	return c, t, err
}

// prepareNearby prepares a sweep from an ordinary pose of the branch, for a start
// pose at which the variables that could be held are themselves singular.
func prepareNearby(ctx context.Context, r *freedom.Result, branch *freedom.Branch, request request) (*sweep, *continuation, error) {
	nearby := freedom.Around(ctx, r.Graph, branch.Poses()[0])
	if nearby.Spins, request.branch, request.displaced = r.Spins, 0, true; nearby.Finite() != branch.Dimension {
		return nil, nil, errNoBranch
	}
	request.holds = slices.Clone(request.holds)
	for i, h := range request.holds {
		request.holds[i].Value = cmp.Or(h.Value, &r.Q[h.Variable])
	}
	return prepare(ctx, nearby, &request)
}

// begin returns the continuation from where the held variables and any further
// drivers have their values.
func (c *sweep) begin(ctx context.Context) (*continuation, error) {
	q := c.start
	ramps, err := c.ramps(q)
	if err != nil {
		return nil, err
	}
	// With one driver, it need not move while the holds take up their values.
	alone := len(c.drives) == 1 && c.course == nil
	start, err := c.approach(ctx, q, ramps, alone)
	if err != nil && alone && ctx.Err() == nil {
		start, err = c.approach(ctx, q, ramps, false)
	}
	if err != nil && c.course != nil && ctx.Err() == nil && !errors.Is(err, errNoBranch) {
		return nil, c.course.source.inRow(0, err)
	} else if err != nil {
		return nil, err
	}
	for _, h := range c.implied {
		if math.Abs(start[h.Variable]-h.Value) > c.graph.RankTolerance()*c.graph.Scale[h.Variable] {
			return nil, fmt.Errorf("%s cannot be held at %s: the mechanism and the other holds fix it at %s",
				c.graph.Model.Variables[h.Variable].Name, c.amount(h.Variable, h.Value), c.amount(h.Variable, start[h.Variable]))
		}
	}
	if c.conditions = c.conditionsFor(ramps); c.course != nil {
		c.conditions = slices.Concat(c.course.conditions(c.driver()), c.conditions[len(c.course.variables):])
	}
	curve := c.newCurve()
	curve.Stage = 1
	t := c.newContinuation(ctx, curve, start, c.driver())
	if t == nil {
		return nil, errNoBranch
	}
	return t, nil
}

func (c *sweep) newCurve() *track.Curve {
	return track.NewCurve(c.graph, c.excessNullity, c.conditions...)
}

// ramps returns the travel of each driver and then of each held variable. An
// end that is not given is where the variable starts, or one turn or one size on.
func (c *sweep) ramps(start []float64) (ramps []ramp, err error) {
	for _, d := range c.drives {
		v := c.graph.Model.Variables[d.Variable]
		m := ramp{variable: d.Variable, from: start[d.Variable]}
		if d.From != nil {
			m.from = *d.From
		}
		switch {
		case d.To != nil:
			m.to = *d.To
		case len(c.drives) > 1:
			return nil, fmt.Errorf("drivers that move together each need an end to move to, and %s has none", v.Name)
		case v.Angle:
			m.to = m.from + 2*math.Pi
		default:
			m.to = m.from + cmp.Or(v.Scale, c.graph.Size)
		}
		ramps = append(ramps, m)
	}
	if len(ramps) > 1 && ramps[0].from == ramps[0].to {
		return nil, fmt.Errorf("the first driver sets the pace, so it must move; hold %s instead", c.graph.Model.Variables[c.driver()].Name)
	}
	for i := 0; c.course != nil && i < len(c.course.variables); i++ {
		first := c.course.law(i, 1, ramps[0].from)[0]
		ramps = append(ramps, ramp{c.course.variables[i], first, first})
	}
	for _, h := range c.held {
		ramps = append(ramps, ramp{h.Variable, h.Value, h.Value})
	}
	c.grid = grid{ends: ends{ramps[0].from, ramps[0].to}, steps: c.steps}
	return ramps, nil
}

// approach moves continuously from a pose to the one at which the ramps begin,
// and returns it. The first driver can be left where it is.
func (c *sweep) approach(ctx context.Context, q []float64, planned []ramp, leaveFirst bool) ([]float64, error) {
	ramps := make([]ramp, len(planned))
	longest, travel := 0, 0.0
	for i, m := range planned {
		if ramps[i] = (ramp{m.variable, q[m.variable], m.from}); i == 0 && leaveFirst || near(q[m.variable], m.from, c.graph.Scale[m.variable]) {
			ramps[i].to = ramps[i].from
		}
		if own := math.Abs(ramps[i].to-ramps[i].from) / c.graph.Scale[m.variable]; own > travel {
			longest, travel = i, own
		}
	}
	if travel == 0 {
		return q, nil
	}
	ramps[0], ramps[longest] = ramps[longest], ramps[0]
	lead := ramps[0]
	t := c.newContinuation(ctx, track.NewCurve(c.graph, c.excessNullity, c.conditionsFor(ramps)...), q, lead.variable)
	if t == nil {
		return nil, errNoBranch
	}
	p, err := t.between(lead.from, lead.to)
	if err != nil {
		return nil, err
	}
	last, arrived := p.arcs[len(p.arcs)-1], make([]float64, len(q))
	if t.curve.Pose(arrived, last.Piece, last.To); p.to != lead.to {
		return nil, c.outOfReach(ramps, arrived, p)
	}
	c.approached = nil
	for _, a := range p.arcs {
		c.approached = append(c.approached, make([]float64, len(q)))
		t.curve.Predicted(c.approached[len(c.approached)-1], a.Piece, a.To)
	}
	return arrived, nil
}

// outOfReach says how near some ramps came to their ends, at the pose where a path
// stops short, and what stopped it.
func (c *sweep) outOfReach(ramps []ramp, reached []float64, p *path) error {
	var moved, goals, nearest []string
	slices.SortFunc(ramps, func(a, b ramp) int { return a.variable - b.variable })
	for _, r := range ramps {
		if r.from != r.to {
			// A goal that is all but met is shown as met.
			if math.Abs(reached[r.variable]-r.to) < sameParameter*c.graph.Scale[r.variable] && len(ramps) > 1 {
				reached[r.variable] = r.to
			}
			moved, goals, nearest = append(moved, c.graph.Model.Variables[r.variable].Name), append(goals, c.amount(r.variable, r.to)), append(nearest, c.amount(r.variable, reached[r.variable]))
		}
	}
	return fmt.Errorf("%s cannot be brought from the start pose to %s: %s no further than %s, %s",
		words.List(moved), words.List(goals), words.Choose(len(moved), "it gets", "they get"), words.List(nearest), p.obstacle())
}

// obstacle says what ends a path that stops short.
func (p *path) obstacle() string {
	for _, e := range slices.Backward(p.events) {
		switch {
		case e.kind == Stop:
			return fmt.Sprintf("where %s reaches its limit of %s", e.stop.name, words.Quantity(e.stop.value, e.stop.unit))
		case e.kind == Undercut:
			return fmt.Sprintf("where the curves of %s begin to cut into each other", e.stop.name)
		case e.uncertain:
			return "where the motion could be followed no further"
		case e.kind == Limit:
			return "where the mechanism is at a dead point"
		}
	}
	return "where the motion ends"
}
