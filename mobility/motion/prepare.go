package motion

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"linkwise/internal/model"
	"linkwise/mobility/internal/freedom"
	"linkwise/mobility/internal/track"
)

// Getting ready to sweep: the driver, and the pose that the path starts from.

// pickDriver returns the variable that a designer would drive: a crank on the
// ground that turns fully if there is one, or else the best of the inputs.
func pickDriver(ctx context.Context, r *freedom.Result, asked *request) (int, error) {
	const mostTried = 4
	m, grounded := r.Graph.Model, r.Grounded()
	candidates := slices.DeleteFunc(usable(r), func(i int) bool {
		if len(asked.holds) == 0 {
			return false
		}
		_, err := restrain(r, &request{drives: []model.Drive{{Variable: i}}, holds: asked.holds})
		return err != nil
	})
	if len(candidates) == 0 {
		return 0, errors.New("nothing is left to drive with those variables held; hold fewer")
	}
	for _, i := range candidates[:min(len(candidates), mostTried)] {
		if v := m.Variables[i]; !v.Angle || v.Ball || !grounded(&m.Joints[v.Joint]) {
			break
		}
		if _, t, err := prepare(ctx, r, &request{drives: []model.Drive{{Variable: i}}, holds: asked.holds}); err == nil {
			if full, _ := t.turnsFully(); full {
				return i, nil
			}
		}
	}
	return candidates[0], ctx.Err()
}

// prepare holds what is not driven, brings the held variables and any further
// drivers to their values, and returns a traveller ready to sweep.
func prepare(ctx context.Context, r *freedom.Result, request *request) (*course, *traveller, error) {
	restraint, err := restrain(r, request)
	if err != nil {
		return nil, nil, err
	}
	branch := r.BranchFor(request.drivers())
	c := &course{request: request, restraint: restraint, graph: r.Graph, surplus: branch.Nullity - branch.Dimension}
	q := c.steady(branch, r.Q)
	moves, err := c.moves(q)
	if err != nil {
		return nil, nil, err
	}
	// With one driver, it need not move while the holds take up their values.
	start, err := c.approach(ctx, q, moves, len(c.drives) == 1)
	if err != nil && len(c.drives) == 1 && ctx.Err() == nil {
		start, err = c.approach(ctx, q, moves, false)
	}
	if err != nil {
		return nil, nil, err
	}
	for _, h := range c.implied {
		if math.Abs(start[h.Variable]-h.Value) > c.graph.RankTolerance()*c.graph.Scale[h.Variable] {
			return nil, nil, fmt.Errorf("%s cannot be held at %s: the mechanism and the other holds fix it at %s",
				c.graph.Model.Variables[h.Variable].Name, c.quantity(h.Variable, h.Value), c.quantity(h.Variable, start[h.Variable]))
		}
	}
	c.conditions = c.keeping(moves)
	t := newTraveller(ctx, c.newCurve(), start, c.driver())
	if t == nil {
		return nil, nil, errStuck
	}
	return c, t, nil
}

func (c *course) newCurve() *track.Curve { return track.NewCurve(c.graph, c.surplus, c.conditions...) }

// moves returns the travel of each driver and then of each held variable. An
// end that is not given is where the variable starts, or one turn or one size on.
func (c *course) moves(start []float64) (moves []move, err error) {
	for _, d := range c.drives {
		v := c.graph.Model.Variables[d.Variable]
		m := move{variable: d.Variable, from: start[d.Variable]}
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
			m.to = m.from + c.graph.Size
		}
		moves = append(moves, m)
	}
	if len(moves) > 1 && moves[0].from == moves[0].to {
		return nil, fmt.Errorf("the first driver sets the pace, so it must move; hold %s instead", c.graph.Model.Variables[c.driver()].Name)
	}
	for _, h := range c.held {
		moves = append(moves, move{h.Variable, h.Value, h.Value})
	}
	c.grid = grid{ends: ends{moves[0].from, moves[0].to}, steps: c.steps}
	return moves, nil
}

// approach moves continuously from a pose to the one at which the moves begin,
// and returns it. The first driver can be left where it is.
func (c *course) approach(ctx context.Context, q []float64, sweep []move, leaveFirst bool) ([]float64, error) {
	moves := make([]move, len(sweep))
	longest, travel := 0, 0.0
	for i, m := range sweep {
		if moves[i] = (move{m.variable, q[m.variable], m.from}); i == 0 && leaveFirst || near(q[m.variable], m.from, c.graph.Scale[m.variable]) {
			moves[i].to = moves[i].from
		}
		if own := math.Abs(moves[i].to-moves[i].from) / c.graph.Scale[m.variable]; own > travel {
			longest, travel = i, own
		}
	}
	if travel == 0 {
		return q, nil
	}
	moves[0], moves[longest] = moves[longest], moves[0]
	lead := moves[0]
	t := newTraveller(ctx, track.NewCurve(c.graph, c.surplus, c.keeping(moves)...), q, lead.variable)
	if t == nil {
		return nil, errStuck
	}
	p, err := t.between(lead.from, lead.to)
	if err != nil {
		return nil, err
	}
	if p.to != lead.to {
		return nil, c.outOfReach(lead.variable, lead.to, p.to)
	}
	last, arrived := p.stretches[len(p.stretches)-1], make([]float64, len(q))
	t.curve.Pose(arrived, last.Piece, last.To)
	return arrived, nil
}

func (c *course) outOfReach(variable int, goal, reached float64) error {
	return fmt.Errorf("%s cannot be brought from the start pose to %s: it gets no further than %s",
		c.graph.Model.Variables[variable].Name, c.quantity(variable, goal), c.quantity(variable, reached))
}
