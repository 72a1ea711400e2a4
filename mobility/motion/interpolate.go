package motion

import (
	"context"
	"math"
	"slices"

	"linkwise/internal/model/quantity"
	"linkwise/internal/numeric/roots"
	"linkwise/internal/run/progress"
	"linkwise/mobility/internal/track"
)

// The summary needs every quantity as a continuous function of the path. Between
// two solved poses, each is the quintic that matches its value and both
// derivatives at the two. So one pass finds the extremes of any number of
// columns, to about nine digits, without solving for each.

// quintic is a polynomial on [0, 1], lowest power first.
type quintic [6]float64

// hermite returns the quintic between two jets whose derivatives are by a
// parameter that changes by width.
func hermite(a, b quantity.Jet, width float64) quintic {
	a[1], a[2], b[1], b[2] = a[1]*width, a[2]*width*width, b[1]*width, b[2]*width*width
	rise, slope, bend := b[0]-a[0]-a[1]-a[2]/2, b[1]-a[1]-a[2], b[2]-a[2]
	return quintic{a[0], a[1], a[2] / 2, 10*rise - 4*slope + bend/2, -15*rise + 7*slope - bend, 6*rise - 3*slope + bend/2}
}

func (p *quintic) at(t float64) (j quantity.Jet) {
	for k := 5; k >= 0; k-- {
		j = quantity.Jet{j[0]*t + p[k], j[1]*t + j[0], j[2]*t + 2*j[1]}
	}
	return j
}

func (p *quintic) straight() bool { return [4]float64(p[2:]) == [4]float64{} }

// critical calls visit at the ends of [0, 1], and where f changes sign between.
func critical(f func(t float64) float64, visit func(t float64)) {
	visit(0)
	if a, b := f(0), f(1); a*b < 0 {
		visit(roots.Between(f, 0, 1, a, b))
	}
	visit(1)
}

// node is a point of the path at which every quantity has been solved.
type node struct {
	s    float64
	jets []quantity.Jet
	// point holds the variables and their rates.
	point track.Point
	dead  bool
}

// interval is the path between two nodes.
type interval struct {
	curves []quintic // of each quantity
	// dead reports a dead point at either end.
	dead bool
}

const (
	// Intervals longer than these are divided, however smooth. Accelerations need
	// shorter ones than positions for the same digits.
	positionInterval, accelerationInterval = 0.05, 0.025
	shortestInterval                       = 1e-9
	// mostDivisions bounds those of one arc. A corner takes some thirty, and noise
	// would take them without end.
	mostDivisions = 400
	// dividingPoint is off the middle, so that a symmetric corner cannot hide.
	dividingPoint = 0.47
	// A quantity is smooth if the corrected trapezoidal rule gives its change to
	// within these shares of the interval's length and of that change.
	absoluteDefect, relativeDefect = 1e-3, 1e-2
	// formulaDefect replaces both for a formula or a rate, which may bend far more
	// sharply than the mechanism does.
	formulaDefect = 1e-6
	// infinite is the value, in its scale, from which a quantity counts as unbounded.
	infinite = 1e6
	// ballPenalty disfavours a ball's angle as the parameter, and gimbalInterval is
	// the length below which a jump in one is put down to gimbal lock.
	ballPenalty, gimbalInterval = 10, 1e-3
)

// interpolate passes each interval of the path to visit, in order.
func (c *sweep) interpolate(ctx context.Context, visit func(interval)) {
	r, task := c.newReader(len(c.layout.entries)), progress.Start(ctx, "Finding extremes", len(c.path.arcs))
	curves := make([]quintic, len(r.jets))
	var last node
	for i, s := range c.path.arcs {
		if ctx.Err() != nil {
			return
		}
		solve := func(at float64) node {
			r.solve(pathPoint{i, at}, true)
			return node{at, slices.Clone(r.jets), track.Point{Q: slices.Clone(r.point.Q), V: slices.Clone(r.point.V), A: slices.Clone(r.point.A)}, r.dead()}
		}
		if s.Chord() && c.speed == 0 && r.order == 0 {
			last = r.alongChord(curves, i, last)
			visit(interval{curves: curves})
			task.Add(1)
			continue
		}
		least := 0
		if s.Length() > positionInterval {
			least++
		}
		if s.Length() > accelerationInterval && c.speed != 0 {
			least++
		}
		spare := mostDivisions
		var divide func(a, b node, depth int)
		divide = func(a, b node, depth int) {
			if smooth := c.fitQuintics(curves, a, b, c.excessNullity > 0 || s.Rounded() || s.Flat()); math.Abs(b.s-a.s) < shortestInterval || spare == 0 || smooth && depth >= least {
				visit(interval{curves, a.dead || b.dead})
				return
			}
			spare--
			middle := solve(a.s + dividingPoint*(b.s-a.s))
			divide(a, middle, depth+1)
			divide(middle, b, depth+1)
		}
		first := last
		if first.s = s.From; i == 0 || c.course != nil && (last.point.V == nil || s.Stage() != c.path.arcs[i-1].Stage()) {
			first = solve(s.From)
		}
		last = solve(s.To)
		divide(first, last, 0)
		task.Add(1)
	}
}

// alongChord makes each curve straight over a chord, which starts at a node, and
// returns the node at its end, without rates.
func (r *reader) alongChord(curves []quintic, arc int, from node) node {
	end := pathPoint{arc, r.path.arcs[arc].To}
	if arc+1 < len(r.path.arcs) && r.path.arcs[arc+1].Chord() {
		end = pathPoint{arc: arc + 1} // which is solved already
	}
	r.solve(end, false)
	for k, j := range r.jets {
		curves[k], from.jets[k] = quintic{from.jets[k][0], j[0] - from.jets[k][0]}, j
	}
	return node{jets: from.jets}
}

// fitQuintics fills in the quintics between two nodes, and reports whether all look
// smooth. A distance that touches zero has a corner, for instance. On a rough
// arc the rates fit the positions too poorly to tell.
func (c *sweep) fitQuintics(curves []quintic, a, b node, rough bool) (smooth bool) {
	parameter := c.fastest(a.point.V, b.point.V)
	clock := func(n node) quantity.Jet {
		return quantity.Jet{n.point.Q[parameter], n.point.V[parameter], n.point.A[parameter]}
	}
	width, length := clock(b)[0]-clock(a)[0], math.Abs(b.s-a.s)
	rough = rough || !(clock(a)[1]*clock(b)[1] > 0)
	smooth = true
	for k, q := range c.layout.entries {
		from, to := a.jets[k].By(clock(a)), b.jets[k].By(clock(b))
		defect := to[0] - from[0] - width*(from[1]+to[1])/2 - width*width*(from[2]-to[2])/12
		allowed := absoluteDefect*length*q.scale + relativeDefect*math.Abs(to[0]-from[0])
		if curves[k] = hermite(from, to, width); !(math.Abs(defect) <= allowed) {
			ball := q.quantity.Op == quantity.Variable && c.graph.Model.Variables[q.quantity.Index].Ball
			beyond := func(x float64) bool { return !(math.Abs(x) < infinite*q.scale) }
			if curves[k] = (quintic{from[0], to[0] - from[0]}); q.quantity.UsesMachine() && math.IsNaN(from[1]+to[1]) && !rough {
				curves[k][1] = math.NaN() // it is undefined a difference's step away
			}
			// Beside a pole, rates taken by differences fit nothing. Only the pole is closed in on.
			beside := q.quantity.Order() > 0 && !math.IsNaN(from[0]+to[0]) && !(from[0]*from[1]*width > 0 && to[0]*to[1]*width < 0)
			smooth = smooth && (rough || (ball || beside) && length < gimbalInterval || beyond(from[0]) && beyond(to[0]))
		} else if q.quantity.Args != nil || q.quantity.Order() > 0 {
			smooth = smooth && (rough || length < gimbalInterval || math.Abs(defect) <= formulaDefect*(length*q.scale+math.Abs(to[0]-from[0])))
		}
	}
	return smooth
}
