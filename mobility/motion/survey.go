package motion

import (
	"context"
	"math"
	"slices"

	"linkwise/internal/numeric/roots"
	"linkwise/internal/run/progress"
)

// The summary needs every quantity as a continuous function of the path. Between
// two solved poses, each is the quintic that matches its value and both
// derivatives at the two. So one pass finds the extremes of any number of
// columns, to about nine digits, without solving for each.

// quintic is a polynomial on [0, 1], lowest power first.
type quintic [6]float64

// hermite returns the quintic between two jets whose derivatives are by a
// parameter that changes by width.
func hermite(a, b jet, width float64) quintic {
	a[1], a[2], b[1], b[2] = a[1]*width, a[2]*width*width, b[1]*width, b[2]*width*width
	rise, slope, bend := b[0]-a[0]-a[1]-a[2]/2, b[1]-a[1]-a[2], b[2]-a[2]
	return quintic{a[0], a[1], a[2] / 2, 10*rise - 4*slope + bend/2, -15*rise + 7*slope - bend, 6*rise - 3*slope + bend/2}
}

func (p *quintic) at(t float64) (j jet) {
	for k := 5; k >= 0; k-- {
		j = jet{j[0]*t + p[k], j[1]*t + j[0], j[2]*t + 2*j[1]}
	}
	return j
}

// critical calls visit at the ends of [0, 1], and where f changes sign between.
func critical(f func(t float64) float64, visit func(t float64)) {
	visit(0)
	if a, b := f(0), f(1); a*b < 0 {
		visit(roots.Between(f, 0, 1, a, b))
	}
	visit(1)
}

// station is a solved place.
type station struct {
	s    float64
	jets []jet
	dead bool
}

// interval is the path between two stations.
type interval struct {
	curves []quintic // of each quantity
	// dead reports a dead point at either end.
	dead bool
}

// survey passes each interval of the path to visit, in order.
func (c *course) survey(ctx context.Context, visit func(interval)) {
	r, task := c.newReader(), progress.Start(ctx, "Finding extremes", len(c.path.stretches))
	r.measures = c.layout.measures
	curves := make([]quintic, len(r.jets))
	var last station
	for i, s := range c.path.stretches {
		if ctx.Err() != nil {
			return
		}
		solve := func(at float64) station {
			r.solve(place{i, at}, true)
			return station{at, slices.Clone(r.jets), r.dead()}
		}
		// Accelerations need shorter intervals than positions for the same digits.
		least := 0
		if s.Length() > 0.05 {
			least++
		}
		if s.Length() > 0.025 && c.speed != 0 {
			least++
		}
		// A corner takes some thirty divisions. Noise would take them without end.
		spare := 400
		var divide func(a, b station, depth int)
		divide = func(a, b station, depth int) {
			if smooth := c.fit(curves, a, b, c.surplus > 0 || s.Rounded() || s.Flat()); math.Abs(b.s-a.s) < 1e-9 || spare == 0 || smooth && depth >= least {
				visit(interval{curves, a.dead || b.dead})
				return
			}
			// Off the middle, so that a symmetric corner cannot hide.
			spare--
			middle := solve(a.s + 0.47*(b.s-a.s))
			divide(a, middle, depth+1)
			divide(middle, b, depth+1)
		}
		first := station{s.From, last.jets, last.dead}
		if i == 0 {
			first = solve(s.From)
		}
		last = solve(s.To)
		divide(first, last, 0)
		task.Add(1)
	}
}

// fit fills in the quintics between two stations, and reports whether all look
// smooth. A distance that touches zero has a corner, for instance. On a rough
// stretch the rates fit the positions too poorly to tell.
func (c *course) fit(curves []quintic, a, b station, rough bool) (smooth bool) {
	l := &c.layout
	ball := func(k int) bool { return k < len(l.variables) && c.graph.Model.Variables[l.variables[k]].Ball }
	// The variable that moves most surely serves as the parameter.
	clock, best := 0, -1.0
	for k := range l.variables {
		speed := math.Sqrt(max(0, a.jets[k][1]*b.jets[k][1])) / l.quantities[k].scale
		if ball(k) {
			speed = min(speed, 1/speed) / 10
		}
		if speed > best {
			clock, best = k, speed
		}
	}
	width, length := b.jets[clock][0]-a.jets[clock][0], math.Abs(b.s-a.s)
	smooth = true
	for k, q := range l.quantities {
		from, to := a.jets[k].by(a.jets[clock]), b.jets[k].by(b.jets[clock])
		miss := to[0] - from[0] - width*(from[1]+to[1])/2 - width*width*(from[2]-to[2])/12
		if curves[k] = hermite(from, to, width); !(math.Abs(miss) <= 1e-3*length*q.scale+1e-2*math.Abs(to[0]-from[0])) {
			curves[k] = quintic{from[0], to[0] - from[0]}
			smooth = smooth && (rough || best <= 0 || ball(k) && length < 1e-3)
		}
	}
	return smooth
}
