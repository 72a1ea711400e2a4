package track

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"linkwise/internal/numeric/span"
	"linkwise/mobility/internal/branching"
	"linkwise/mobility/internal/closure"
)

// Origin is the pose where a path starts, and the two directions out of it.
type Origin struct {
	// Singular reports that branches meet at the pose, so that one was chosen.
	Singular bool
	// Cusp reports that both directions leave it the same way.
	Cusp bool

	directions [2]Tracker
}

// Tracker returns a tracker for one of the two directions, 0 or 1.
func (o *Origin) Tracker(direction int) *Tracker {
	t := o.directions[direction]
	return &t
}

// initialStepSize is short enough to notice whatever is near the start.
const initialStepSize = 0.005

// Leaving a singular pose. Distances are changes in the lead variable.
const (
	// startMargin widens the start's own residual norm into a crossing tolerance.
	startMargin = 1.5
	// A branch is sought this near, where it has just parted from the others, and
	// failing that this far, for branches that touch to a high order.
	nearNeighbour, farNeighbour = 0.004, 0.3
	// A curve goes on through the pose if a point predicted throughProbe behind it
	// closes within throughReach.
	throughProbe, throughReach = 0.05, 0.075
)

// Guide singles out one branch of a mechanism through a singular pose. The zero
// Guide allows any.
type Guide struct {
	// Hull holds every direction in which the branch leaves the pose.
	Hull span.Basis
	// Near is a pose on it, a short way off.
	Near []float64
}

// Start returns the origin at a closed pose, or nil if the curve does not leave
// it on a branch that moves the driver. Where several do, it keeps to the guide's.
func (c *Curve) Start(ctx context.Context, q []float64, driver int, guide Guide) *Origin {
	null := c.Null(q)
	switch len(null) {
	case 0:
		return nil
	case 1:
		tangent := null[0]
		if lead, _ := c.Lead(tangent); tangent[lead] < 0 {
			floats.Scale(-1, tangent)
		}
		return c.regularOrigin(c.newKnot(q, tangent))
	}
	// The analysis took the branches to meet here, so the path must too.
	c.crossingTolerance = max(c.crossingTolerance, startMargin*c.ResidualNorm())
	branch := c.chooseBranch(ctx, q, driver, guide)
	if branch == nil {
		return nil
	}
	if near := c.neighbour(q, branch, cuspRange/2); near != nil && branch.Shape == branching.Cusp {
		if piece, far := c.spanCusp(near.reversed(), cuspRange/2, q); far != nil {
			o := c.splitAt(piece, 0, near, far)
			o.Cusp = true
			return o
		}
	}
	for _, distance := range []float64{0.02, 0.01, nearNeighbour} {
		near := c.neighbour(q, branch, distance)
		if near == nil {
			continue
		}
		if c.shaky() && len(c.Null(near.Q)) == len(null) {
			return c.regularOrigin(c.newKnot(q, near.V))
		}
		if o := c.singularOrigin(q, near); o != nil {
			return o
		}
	}
	near := c.neighbour(q, branch, nearNeighbour)
	if near == nil {
		near = c.neighbour(q, branch, farNeighbour)
	}
	if near == nil {
		return nil
	}
	// Branches that touch to a high order are too flat to interpolate across, and
	// flat enough to follow by their tangent.
	tangent := c.Step(q, near.Q)
	lead, size := c.Lead(tangent)
	beyond := c.Moved(q, tangent, -throughProbe/size)
	c.Solve(beyond, []int{lead}, closure.Local)
	if _, moved := span.Largest(c.Step(q, beyond)); c.ResidualNorm() <= c.Model.Tolerance && moved < throughReach {
		o := c.regularOrigin(c.newKnot(q, tangent))
		o.Singular = true
		return o
	}
	// The curve comes in and does not go on, as at a cusp that rounding has blurred.
	g, s := near.reversed().taylor(), math.Abs(c.Step(near.Q, q)[near.lead])
	g.terms = append(g.terms, c.remainder(near.Q, q, g.terms, s))
	return &Origin{Singular: true, directions: [2]Tracker{{curve: c, first: &Piece{g, s, 0, []float64{s}}, knot: near, stepSize: s}, {curve: c}}}
}

func (c *Curve) regularOrigin(k *knot) *Origin {
	return &Origin{directions: [2]Tracker{{curve: c, knot: k, stepSize: initialStepSize}, {curve: c, knot: k.reversed(), stepSize: initialStepSize}}}
}

// singularOrigin interpolates from a neighbour back over the singular pose q, and
// returns the two halves of the interpolant as the directions out.
func (c *Curve) singularOrigin(q []float64, near *knot) *Origin {
	distance := math.Abs(c.Step(near.Q, q)[near.lead])
	piece, far := c.spanSingularity(near.reversed(), distance)
	if far == nil {
		return nil
	}
	return c.splitAt(piece, distance, near, far)
}

// splitAt returns the origin at a parameter of a piece, given the knots that lead
// away from its two ends.
func (c *Curve) splitAt(piece Piece, at float64, first, last *knot) *Origin {
	back, on := piece, piece
	back.From, back.To, on.From = at, piece.From, at
	size := min(initialStepSize*4, at-piece.From)
	return &Origin{Singular: true, directions: [2]Tracker{{curve: c, first: &back, knot: first, stepSize: size}, {curve: c, first: &on, knot: last, stepSize: size}}}
}

// chooseBranch returns the branch of the curve on which the driver and the most
// other variables move. Among equals it takes the one that the guide is on, if they
// touch, and otherwise the straightest.
func (c *Curve) chooseBranch(ctx context.Context, q []float64, driver int, guide Guide) (best *branching.Branch) {
	// A branch must be better by these margins, so that rounding does not choose.
	const relativeMargin, absoluteMargin = 0.9, 1e-4
	least := math.Inf(1)
	branches := branching.Through(ctx, c.System, q, guide.Hull, driver)
	branches = slices.DeleteFunc(branches, func(b branching.Branch) bool { return b.Dimension > 1 })
	for i := range branches {
		b := &branches[i]
		touching := b.Shape == branching.Touching && guide.Near != nil
		if branching.Compare(*b, branches[0]) > 0 && !touching {
			break
		}
		cost := math.MaxFloat64
		if touching {
			cost = c.offset(q, b, guide.Near)
		} else if k := c.neighbour(q, b, 0.02); k != nil {
			cost = k.curvature()
		}
		if best == nil || cost < least*relativeMargin-absoluteMargin {
			best, least = b, cost
		}
	}
	return best
}

// offset returns how far a pose near q is from a branch.
func (c *Curve) offset(q []float64, b *branching.Branch, pose []float64) float64 {
	chord, wanted := c.Step(q, b.Near), c.Step(q, pose)
	lead, _ := c.Lead(chord)
	// Branches that touch differ in the square of the distance, whichever the side.
	tangent := span.Combine(b.Hull, b.Hull.Coordinates(chord))
	ratio := wanted[lead] / chord[lead]
	floats.Sub(chord, tangent)
	floats.AddScaled(wanted, -ratio, tangent)
	floats.AddScaled(wanted, -ratio*ratio, chord)
	return span.Length(wanted)
}

// neighbour returns a knot on a branch, at a distance from the singular pose q and
// heading away from it; or nil.
func (c *Curve) neighbour(q []float64, b *branching.Branch, distance float64) *knot {
	// maxDrift bounds the move from q, in distances, that stays on a branch through it.
	const maxDrift = 3
	direction := c.Step(q, b.Near)
	lead, size := c.Lead(direction)
	trial := c.Moved(q, direction, distance/size)
	c.Solve(trial, []int{lead}, closure.Local)
	chord := c.Step(q, trial)
	if _, moved := span.Largest(chord); c.ResidualNorm() > c.Model.Tolerance || moved > maxDrift*distance || !c.correct(trial, lead) {
		return nil
	}
	return c.newKnot(trial, chord)
}
