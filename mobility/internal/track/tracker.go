package track

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"linkwise/internal/numeric/span"
)

// Step control. A branch can only be lost where the Jacobian, less the lead
// column, is nearly singular, and there one of its pivots dips. No step goes
// more than half way to where any pivot is heading for zero, so the tracker
// slows down before two branches come close, however straight its own is.

const (
	longestStride  = 0.2
	shortestStride = 1e-9
	// bend bounds the change of direction in one step, in radians.
	bend = 0.3
	// slack is the gap, in tolerances, at which the path ends.
	slack = 3
)

// knot is a solved pose from which a step starts. Its velocity points the way
// of travel, and has a lead entry of size one.
type knot struct {
	Point
	lead           int
	pivots, slopes []float64
	gap            float64
}

// newKnot returns the knot at a closed pose, heading roughly the given way.
func (c *Curve) newKnot(q, heading []float64) *knot {
	k := &knot{Point: c.NewPoint(), pivots: make([]float64, len(q)), slopes: make([]float64, len(q))}
	copy(k.Q, q)
	copy(k.V, heading)
	var size float64
	k.lead, size = span.Largest(k.V)
	floats.Scale(1/size, k.V)
	c.Evaluate(k.Q)
	k.gap = c.ClosureNorm()
	c.differentiate(k.Point, k.lead)
	c.Solver.Pivots(k.pivots)

	const probe = 1e-6
	c.Advance(c.scratch.Q, k.Q, k.V, probe)
	c.pivotsAt(k.slopes, c.scratch.Q, k.lead)
	floats.Sub(k.slopes, k.pivots)
	floats.Scale(1/probe, k.slopes)
	return k
}

func (c *Curve) pivotsAt(dst, q []float64, lead int) {
	c.Evaluate(q)
	c.pivots(dst, lead)
}

// pivots fills dst with the pivots at the evaluated pose.
func (c *Curve) pivots(dst []float64, lead int) {
	c.pin[0] = lead
	c.Solver.Factor(c.rateDamping(), c.pin[:])
	c.Solver.Pivots(dst)
}

// reversed returns the knot heading the other way.
func (k *knot) reversed() *knot {
	back := &knot{Point{k.Q, slices.Clone(k.V), k.A}, k.lead, k.pivots, slices.Clone(k.slopes), k.gap}
	floats.Scale(-1, back.V)
	floats.Scale(-1, back.slopes)
	return back
}

// meaningful reports whether a pivot is more than noise, or than the damping
// of a shaky direction.
func (c *Curve) meaningful(pivot float64) bool {
	return pivot > max(c.RankTolerance(), 30*math.Sqrt(c.rateDamping()))
}

// clearance returns how far the nearest zero of any pivot lies, by its slope,
// ahead of the knot and behind it.
func (c *Curve) clearance(k *knot) (ahead, behind float64) {
	ahead, behind = math.Inf(1), math.Inf(1)
	for i, slope := range k.slopes {
		switch {
		case !c.meaningful(k.pivots[i]):
		case slope < 0:
			ahead = min(ahead, -k.pivots[i]/slope)
		case slope > 0:
			behind = min(behind, k.pivots[i]/slope)
		}
	}
	return ahead, behind
}

// longest returns the longest step that the knot's speed and curvature allow.
// A slide that is far out may take steps in proportion to its distance.
func (c *Curve) longest(k *knot) float64 {
	var speed, curvature float64
	for i, v := range c.Model.Variables {
		weight := 1.0
		if !v.Angle {
			weight = max(1, math.Abs(k.Q[i])/c.Scale[i])
		}
		speed, curvature = max(speed, math.Abs(k.V[i])/weight), max(curvature, math.Abs(k.A[i]))
	}
	return min(longestStride/speed, bend/curvature)
}

func (k *knot) taylor() *segment {
	half := make([]float64, len(k.A))
	return &segment{base: k.Q, lead: k.lead, terms: [][]float64{k.V, floats.ScaleTo(half, 0.5, k.A)}}
}

// land predicts the pose at s on a segment and closes it. It returns the pose
// and the cubic term that reaches it, or nil if the prediction was off by more
// than the given share of s.
func (c *Curve) land(g *segment, s, swerving float64) (q, cubic []float64) {
	q = make([]float64, len(g.base))
	c.predict(q, g, s)
	if !c.correct(q, g.lead) {
		return nil, nil
	}
	if c.Evaluate(q); !(c.ResidualNorm() <= slack*c.Model.Tolerance) {
		return nil, nil
	}
	cubic = c.remainder(g.base, q, g.terms, s)
	allowed := swerving * s
	if c.shaky() {
		allowed += c.SingularRadius() / 10
	}
	if _, swerve := span.Largest(cubic); swerve*s*s*s > allowed {
		return nil, nil
	}
	return q, cubic
}

// Tracker yields the pieces of a curve in one direction.
type Tracker struct {
	curve  *Curve
	first  *Piece
	knot   *knot
	stride float64
	// Gap is the greatest gap at the end of any piece so far.
	Gap float64
}

// Next returns the next piece, or false if the curve goes no further.
func (t *Tracker) Next() (Piece, bool) {
	if first := t.first; first != nil {
		t.first = nil
		return *first, true
	}
	c, k := t.curve, t.knot
	if k == nil {
		return Piece{}, false
	}
	ahead, behind := c.clearance(k)
	if ahead < bridgeFrom {
		if piece, far := c.bridge(k, ahead); far != nil {
			t.knot, t.stride = far, piece.Length()/2
			return piece, true
		}
	}
	g := k.taylor()
	for t.stride = min(2*t.stride, c.longest(k), ahead/2, behind); t.stride > shortestStride; t.stride /= 2 {
		q, cubic := c.land(g, t.stride, 0.02)
		if q == nil {
			continue
		}
		if c.pivots(c.step, k.lead); !c.foreseen(k, c.step, t.stride) {
			continue
		}
		if g.terms = append(g.terms, cubic); c.idle {
			c.unspin(q, g, t.stride)
		}
		g.polynomial(c.scratch.V, t.stride, 1)
		t.knot = c.newKnot(q, c.scratch.V)
		g.flat = !c.shaky() && min(slices.Min(k.pivots), slices.Min(t.knot.pivots)) < c.RankTolerance()
		t.Gap = max(t.Gap, t.knot.gap)
		if !c.HasBalls() && !c.shaky() && !g.flat {
			g.match(t.knot, t.stride)
		}
		return Piece{segment: g, To: t.stride}, true
	}
	t.knot = nil
	return Piece{}, false
}

// match raises a cubic segment to the quintic that also has the derivatives of
// the knot at its end, from which one Newton step solves any pose between.
func (g *segment) match(end *knot, length float64) {
	fourth, fifth := make([]float64, len(end.V)), make([]float64, len(end.V))
	speed := math.Abs(end.V[g.lead])
	bend := end.A[g.lead] / end.V[g.lead]
	for i, v := range end.V {
		c1, c2, c3 := g.terms[0][i], g.terms[1][i], g.terms[2][i]
		// What the cubic misses of the two derivatives, by the segment's parameter.
		slope := (v/speed - c1 - length*(2*c2+3*length*c3)) / (length * length)
		curve := ((end.A[i]-bend*v)/(speed*speed) - 2*c2 - 6*length*c3) / (2 * length)
		g.terms[2][i] += curve - 4*slope
		fourth[i], fifth[i] = (7*slope-2*curve)/length, (curve-3*slope)/(length*length)
	}
	g.terms = append(g.terms, fourth, fifth)
}

// unspin corrects the end q of a cubic segment so that it arrives without idle
// spin. A spin is held as a rate, so closing the loops does not see it drift.
func (c *Curve) unspin(q []float64, g *segment, length float64) {
	const e = 1e-6
	c.predict(c.scratch.Q, g, length-e)
	arriving := c.Step(c.scratch.Q, q)
	floats.ScaleTo(c.scratch.V, 1/e, arriving)
	c.differentiate(c.scratch, g.lead)
	floats.AddScaled(c.scratch.V, -1/e, arriving)
	c.Advance(q, c.Q, c.scratch.V, length/3)
	c.correct(q, g.lead)
	g.terms[2] = c.remainder(g.base, q, g.terms[:2], length)
}

// remainder returns the cubic term that takes a quadratic step to q at s.
func (c *Curve) remainder(base, q []float64, terms [][]float64, s float64) []float64 {
	cubic := c.Step(base, q)
	floats.AddScaled(cubic, -s, terms[0])
	floats.AddScaled(cubic, -s*s, terms[1])
	floats.Scale(1/(s*s*s), cubic)
	return cubic
}

// foreseen reports whether the pivots after a step are near what the knot's
// slopes foretold. If not, the step may have passed over a dip.
func (c *Curve) foreseen(k *knot, pivots []float64, stride float64) bool {
	for i, pivot := range pivots {
		if before := k.pivots[i]; c.meaningful(before) && math.Abs(pivot-before-stride*k.slopes[i]) > before/4 {
			return false
		}
	}
	return true
}
