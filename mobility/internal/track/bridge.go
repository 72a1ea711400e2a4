package track

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/internal/numeric/span"
)

// Crossing a singular pose. Poses are solved on both sides, where that is well
// conditioned, and joined by a polynomial that goes straight on. If the loops
// stay closed all along it, the branches cross. If they open, the branches only
// pass near each other, and the tracker must keep to its own.

const (
	// bridgeFrom is the clearance at which a crossing is suspected.
	bridgeFrom = 0.05
	// crossing is the gap, in tolerances, up to which two branches meet. It is
	// a shade under one, so that a gap of just the tolerance is not a toss-up.
	crossing = 0.99
	// inspections is the number of intervals in which a bridge is examined.
	inspections = 12
)

// looksRounded reports whether a model's coordinates were written to about seven
// digits. Several of them then err together, by more than one tolerance in all.
// A length that is off on purpose is a single such number.
func looksRounded(m *model.Model) bool {
	const enough = 3
	var seen []float64
	note := func(at r3.Vec) {
		for _, x := range [3]float64{math.Abs(at.X), math.Abs(at.Y), math.Abs(at.Z)} {
			digits := strings.IndexByte(strconv.FormatFloat(x, 'e', -1, 64), 'e') - len(".")
			if digits >= 6 && digits <= 8 && !slices.Contains(seen, x) {
				seen = append(seen, x)
			}
		}
	}
	for i := 0; i < len(m.Links) && i < 100 && len(seen) < enough; i++ {
		note(m.Links[i].Drawn.Origin)
		for _, f := range m.Links[i].Features[:min(100, len(m.Links[i].Features))] {
			note(f.Frame.Origin)
		}
	}
	return len(seen) >= enough
}

// bridge returns the piece that spans a singular pose about the given distance
// ahead, and the knot beyond it; or a nil knot if there is no such pose.
func (c *Curve) bridge(k *knot, distance float64) (Piece, *knot) {
	// Where branches touch, a pivot's slope puts the zero too near.
	for _, stretch := range []float64{3, 5} {
		length := stretch * distance
		if length > c.longest(k) {
			break
		}
		g, far := c.interpolate(k, length)
		if g == nil {
			continue
		}
		piece := Piece{segment: g, To: length}
		if piece.Crossings = c.inspect(piece, k, distance); piece.Crossings != nil {
			g.polynomial(c.scratch.V, length, 1)
			return piece, c.newKnot(far, c.scratch.V)
		}
	}
	return Piece{}, nil
}

// interpolate returns the quintic that leaves the knot with its derivatives
// and meets three solved poses from the given length on, and the first of them.
func (c *Curve) interpolate(k *knot, length float64) (*segment, []float64) {
	g := k.taylor()
	nodes := [3]float64{length, 1.25 * length, 1.5 * length}
	var far []float64
	var d [3][]float64 // becomes the divided differences of the cubic remainder
	for i, s := range nodes {
		q, cubic := c.land(g, s, 0.15)
		if d[i] = cubic; q == nil {
			return nil, nil
		} else if i == 0 {
			far = q
		}
	}
	for i := range d[0] {
		first := (d[1][i] - d[0][i]) / (nodes[1] - nodes[0])
		second := ((d[2][i]-d[1][i])/(nodes[2]-nodes[1]) - first) / (nodes[2] - nodes[0])
		d[0][i] += nodes[0] * (second*nodes[1] - first)
		d[1][i], d[2][i] = first-second*(nodes[0]+nodes[1]), second
	}
	g.terms, g.bridge = append(g.terms, d[:]...), true
	return g, far
}

// inspect returns the singular poses on a bridge, or nil if it has none or does
// not stay closed.
func (c *Curve) inspect(p Piece, k *knot, distance float64) (crossings []float64) {
	q, tolerance := c.scratch.Q, c.Model.Tolerance
	lowest, where := slices.Clone(k.pivots), make([]int, len(q))
	pivots := make([]float64, len(q))
	var loosest float64
	for i := 1; i <= inspections; i++ {
		c.predict(q, p.segment, p.To*float64(i)/inspections)
		c.pivotsAt(pivots, q, p.lead)
		loosest = max(loosest, c.ResidualNorm())
		for j, pivot := range pivots {
			if pivot < lowest[j] {
				lowest[j], where[j] = pivot, i
			}
		}
	}
	if loosest > 30*tolerance {
		return nil
	}
	var waist float64
	var tried [inspections + 1]bool
	for j, i := range where {
		if i == 0 || i == inspections || tried[i] || lowest[j] > k.pivots[j]/3 || !c.meaningful(k.pivots[j]) {
			continue
		}
		s, depth := c.dip(p, j, p.To*float64(i)/inspections)
		if depth > k.pivots[j]/10 && c.meaningful(depth) || !(s > 0 && s < p.To) {
			continue
		}
		tried[i] = true
		c.predict(q, p.segment, s)
		c.closeStiff(q, p.lead)
		c.Evaluate(q)
		waist = max(waist, c.ResidualNorm())
		if !slices.ContainsFunc(crossings, func(known float64) bool { return math.Abs(known-s) < 1e-5 }) {
			crossings = append(crossings, s)
		}
	}
	// Exact data should be bridged exactly, so a loose fit is tried again from
	// nearer, until nearer would be no better.
	allowed := max(4e-14, 30*waist)
	if distance < 1e-3 || c.shaky() {
		allowed = max(allowed, tolerance/10)
	}
	// Loops that do not quite close anywhere have rounded data beyond doubt, and
	// may have no branch of their own to keep to.
	meeting := c.meeting
	if k.gap > 1e-11 {
		meeting = slack * tolerance
	}
	if waist > meeting || loosest > allowed {
		return nil
	}
	p.rounded = loosest > 1e-11
	slices.Sort(crossings)
	return crossings
}

// dip returns the parameter near s at which a pivot is least, and its size
// there. Its square is smooth, and is only sampled clear of the bottom, where
// rounding would drown it.
func (c *Curve) dip(p Piece, column int, s float64) (at, depth float64) {
	pivots := make([]float64, len(c.Q))
	square := func(s float64) float64 {
		c.predict(c.scratch.Q, p.segment, s)
		c.pivotsAt(pivots, c.scratch.Q, p.lead)
		return pivots[column] * pivots[column]
	}
	e := min(p.To/40, 1e-3)
	for range 25 {
		a, b, y, z := square(s-2*e), square(s-e), square(s+e), square(s+2*e)
		slope, curvature := (8*(y-b)-(z-a))/(12*e), (a+z-b-y)/(3*e*e)
		if !(curvature > 0) {
			break
		}
		move := max(-p.To/inspections, min(p.To/inspections, -slope/curvature))
		if s += move; math.Abs(move) < 1e-11 {
			break
		}
	}
	return s, math.Sqrt(square(s))
}

// bridgeRates differentiates a bridge's polynomial. A ball's steps do not add,
// so its part is taken again as steps from the pose at s.
func (c *Curve) bridgeRates(point Point, g *segment, s float64) {
	g.polynomial(point.V, s, 1)
	g.polynomial(point.A, s, 2)
	if !c.HasBalls() {
		return
	}
	const e = 2e-3
	here, there := make([]float64, len(point.Q)), make([]float64, len(point.Q))
	c.predict(here, g, s)
	clear(point.V)
	clear(point.A)
	for _, node := range []struct{ at, first, second float64 }{{-2, 1, -1}, {-1, -8, 16}, {1, 8, 16}, {2, -1, -1}} {
		c.predict(there, g, s+node.at*e)
		step := c.Step(here, there)
		floats.AddScaled(point.V, node.first/(12*e), step)
		floats.AddScaled(point.A, node.second/(12*e*e), step)
	}
}

// curvature returns how sharply the path bends at the knot.
func (k *knot) curvature() float64 {
	normal := slices.Clone(k.A)
	speed := floats.Dot(k.V, k.V)
	floats.AddScaled(normal, -floats.Dot(k.V, k.A)/speed, k.V)
	return span.Length(normal) / speed
}
