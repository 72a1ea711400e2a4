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
	"linkwise/mobility/internal/statics"
	"linkwise/mobility/internal/track"
)

// The poses of a path at which a margin is zero. A margin is a singular value, so it comes
// to zero in a V, or at the bottom of a parabola.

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

// margin is one that is watched along a path, with its samples.
type margin struct {
	quantity *quantity.Quantity
	kind     EventKind
	tool     string
	values   []float64
	greatest float64
}

// marginScan reads margins at lengths along a path.
type marginScan struct {
	*sweep
	curve  *track.Curve
	solver *statics.Solver
	q      []float64
	// starts holds the length up to each arc and to the end, and places that of each sample.
	starts, places []float64
}

// Samples come closer, within these bounds, as a margin falls from the greatest that it has been.
const closestSamples, furthestSamples = 0.025, 0.2

// findSingularities adds the events to the path. Where the mechanism gains a freedom, the
// other margins mean nothing.
func (c *sweep) findSingularities(ctx context.Context) {
	if c.model.Actuators == nil {
		return
	}
	p := c.path
	margins := []margin{{quantity: &quantity.Quantity{Op: quantity.ConstraintMargin}, kind: ConstraintSingularity}, {quantity: &quantity.Quantity{Op: quantity.ActuatorMargin}, kind: ActuatorSingularity}}
	for _, tool := range c.tools() {
		margins = append(margins, margin{quantity: c.model.OfPoint(tool, quantity.PointMargin), kind: ToolSingularity, tool: c.model.FeatureName(tool)})
	}
	s := &marginScan{sweep: c, curve: c.newCurve(), solver: c.machine().NewSolver(), q: make([]float64, len(c.start)), starts: []float64{0}}
	for i, a := range p.arcs {
		s.starts = append(s.starts, s.starts[i]+a.Length())
	}
	s.sample(ctx, margins)
	var gains []float64
	known := len(p.events)
	for _, m := range margins {
		for _, length := range s.zeros(ctx, m) {
			if m.kind == ConstraintSingularity {
				gains = append(gains, length)
			} else if slices.ContainsFunc(gains, func(gain float64) bool { return math.Abs(gain-length) < c.graph.SingularRadius() }) {
				continue
			}
			at := s.locate(length)
			p.events = append(p.events, event{kind: m.kind, at: s.curve.Value(c.driver(), p.arcs[at.arc].Piece, at.s), stop: stop{name: m.tool}, point: at})
		}
	}
	if len(p.events) > known {
		slices.SortStableFunc(p.events, func(a, b event) int {
			return cmp.Compare(chop(s.lengthTo(a.point)-s.lengthTo(b.point), sameParameter/roundoff), 0)
		})
	}
}

func (s *marginScan) whole() float64 { return s.starts[len(s.starts)-1] }

func (s *marginScan) lengthTo(at pathPoint) float64 {
	return s.starts[at.arc] + math.Abs(at.s-s.path.arcs[at.arc].From)
}

// locate returns the point at a length. Past either end of the path, its last piece goes on.
func (s *marginScan) locate(length float64) pathPoint {
	i, _ := slices.BinarySearch(s.starts, length)
	i = max(0, min(len(s.path.arcs)-1, i-1))
	return pathPoint{i, s.path.arcs[i].From + s.path.arcs[i].Sign()*(length-s.starts[i])}
}

func (s *marginScan) moveTo(length float64) {
	at := s.locate(length)
	s.curve.Pose(s.q, s.path.arcs[at.arc].Piece, at.s)
}

func (s *marginScan) sample(ctx context.Context, margins []margin) {
	for length := 0.0; ctx.Err() == nil; {
		s.moveTo(length)
		step := furthestSamples
		for i := range margins {
			value, _ := s.solver.Solve(margins[i].quantity, s.q, nil)
			if margins[i].values = append(margins[i].values, value); value > 0 {
				margins[i].greatest = max(margins[i].greatest, value)
				step = min(step, max(closestSamples, furthestSamples*value/margins[i].greatest))
			}
		}
		if s.places = append(s.places, length); length == s.whole() {
			return
		}
		length = min(s.whole(), length+min(step, s.whole()/2))
	}
}

// zeros returns the lengths at which a margin is zero, unless it is so all along.
func (s *marginScan) zeros(ctx context.Context, m margin) (lengths []float64) {
	tolerance, last := s.graph.RankTolerance(), len(m.values)-1
	if last < 0 || !(slices.Max(m.values) > tolerance) && s.whole() > closestSamples {
		return nil
	}
	value := func(length float64) float64 {
		s.moveTo(length)
		x, _ := s.solver.Solve(m.quantity, s.q, nil)
		return x
	}
	for i, here := range m.values {
		before, after := max(0, i-1), min(last, i+1)
		// Beside a zero, one of the next samples is at least twice as high.
		low, high := min(m.values[before], m.values[after]), max(m.values[before], m.values[after])
		if ends := (i == 0 || i == last) && here < closestSamples; !(here <= low && (here <= 0.75*high+tolerance || ends)) || ctx.Err() != nil {
			continue
		}
		length := roots.Minimum(value, s.places[before], s.places[after], sameParameter)
		if !(value(length) < tolerance) {
			continue
		}
		length = max(0, min(s.whole(), sharpened(value, length)))
		if n := len(lengths); n == 0 || length-lengths[n-1] > closestSamples && !(s.path.closed && s.whole()-length+lengths[0] < closestSamples) {
			lengths = append(lengths, length)
		}
	}
	return lengths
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
