package motion

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"linkwise/internal/text/words"
	"linkwise/mobility/internal/closure"
	"linkwise/mobility/internal/freedom"
)

// course is a request worked out: what is held, where the path goes and where
// the rows fall on it. It does not change once plotted.
type course struct {
	*request
	*restraint
	graph   *closure.Graph
	surplus int // the directions that are shaky all along
	// conditions cut the path from the motion. They end with those of straight.
	conditions, straight []closure.Condition
	path                 *path
	grid                 grid
	layout               layout
	notes                []string

	// fullTurn is nil for a driver that slides, or if it is not known.
	fullTurn *bool
	// period is the driver's travel after which the path repeats, or zero.
	period float64
}

var errStuck = errors.New("the driver cannot move from the start pose with the other freedoms held; start from another pose, or hold other variables")

func (c *course) driver() int { return c.drives[0].Variable }

// shown returns a value of the first driver in the file's units.
func (c *course) shown(value float64) float64 {
	return shortest(tidy(value, c.graph.Scale[c.driver()]) / c.graph.Model.Units.Scale(c.graph.Model.Variables[c.driver()].Angle))
}

func (c *course) quantity(variable int, value float64) string {
	m := c.graph.Model
	angle := m.Variables[variable].Angle
	return words.Quantity(tidy(value, c.graph.Scale[variable])/m.Units.Scale(angle), m.Units.Unit(angle))
}

func (c *course) note(text string) { c.notes = append(c.notes, text) }

func plot(ctx context.Context, r *freedom.Result, request *request) (*course, error) {
	c, t, err := prepare(ctx, r, request)
	if err != nil {
		return nil, err
	}
	if err := c.travel(t); err != nil {
		return nil, err
	}
	c.remark(t)
	c.layout = newLayout(c)
	c.unwrapMeasures()
	return c, nil
}

// travel finds the path, and which rows fall on it.
func (c *course) travel(t *traveller) (err error) {
	v := c.graph.Model.Variables[c.driver()]
	if d := c.drives[0]; d.From == nil && d.To == nil {
		if c.path, err = t.whole(c.spins); err != nil {
			return err
		}
		if c.path != nil {
			c.grid = grid{ends: ends{c.path.from, c.path.to}, steps: c.steps, byLength: c.path.reverses}
		} else {
			c.note("The motion was not seen to end or to come back to its start, so only a part is shown. Give from and to for more.")
		}
	}
	if c.path == nil {
		if c.path, err = c.travelRange(t); err != nil {
			return err
		}
	}
	c.grid.shown = ends{c.shown(c.grid.from), c.shown(c.grid.to)}
	c.grid.fit(c.path, c.graph.Scale[c.driver()])
	if !v.Angle {
		return nil
	}
	travel := math.Abs(c.path.to - c.path.from)
	full := !c.path.reverses && travel > 2*math.Pi-1e-9
	if !full && !c.path.closed {
		full, err = t.turnsFully()
	}
	if errors.Is(err, errTooLong) {
		c.note(fmt.Sprintf("A whole turn of %s is too long to follow, so it is not known whether it can make one.", v.Name))
		return nil
	}
	if errors.Is(err, errLost) {
		c.note(fmt.Sprintf("A whole turn of %s could not be followed, so it is not known whether it can make one.", v.Name))
		return nil
	}
	c.fullTurn, c.period = &full, c.findPeriod(t)
	return err
}

// travelRange returns the path over the range asked for. Whole turns of an
// angle mean nothing to a rocker, so they are changed if that brings a range
// that is out of reach within it.
func (c *course) travelRange(t *traveller) (*path, error) {
	p, err := t.between(c.grid.from, c.grid.to)
	driver := c.driver()
	v := c.graph.Model.Variables[driver]
	if err != nil || p.from != p.to || c.grid.covers(p.from) || len(c.drives) > 1 || v.Limited || !c.graph.Cyclic()[driver] {
		return p, err
	}
	start := slices.Clone(t.start)
	start[driver] += 2 * math.Pi * math.Round(((c.grid.from+c.grid.to)/2-start[driver])/(2*math.Pi))
	if turned := newTraveller(t.ctx, t.curve, start, driver); turned != nil {
		if other, err := turned.between(c.grid.from, c.grid.to); err != nil || other.from != other.to {
			return other, err
		}
	}
	return p, nil
}

// findPeriod returns the driver's travel in one cycle, if the path holds one.
func (c *course) findPeriod(t *traveller) float64 {
	p := c.path
	travel := p.to - p.from
	if p.reverses || math.Abs(travel) < 2*math.Pi-1e-9 {
		return 0
	}
	if p.closed {
		return math.Abs(travel)
	}
	first, later := make([]float64, len(t.q)), make([]float64, len(t.q))
	at := p.from + math.Copysign(2*math.Pi, travel)
	t.curve.Pose(first, p.stretches[0].Piece, p.stretches[0].From)
	t.curve.Drive(later, c.driver(), p.stretches[p.find(at, 0)].Piece, at)
	if t.newHome(p.stretches[0], c.spins).same(first, later, p.stretches[0].Rounded()) {
		return 2 * math.Pi
	}
	return 0
}
