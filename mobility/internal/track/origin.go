package track

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"linkwise/internal/numeric/span"
	"linkwise/mobility/internal/closure"
)

// Origin is the pose where a path starts, and the two directions out of it.
type Origin struct {
	// Singular reports that branches meet at the pose, so that one was chosen.
	Singular bool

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

// Start returns the origin at a closed pose, or nil if the curve does not leave
// it on a branch that moves the driver.
func (c *Curve) Start(q []float64, driver int) *Origin {
	null := c.Null(q)
	switch len(null) {
	case 0:
		return nil
	case 1:
		tangent := null[0]
		if lead, _ := span.Largest(tangent); tangent[lead] < 0 {
			floats.Scale(-1, tangent)
		}
		return c.regularOrigin(c.newKnot(q, tangent))
	}
	// The analysis took the branches to meet here, so the path must too.
	c.crossingTolerance = max(c.crossingTolerance, startMargin*c.ResidualNorm())
	for _, distance := range []float64{0.02, 0.01, nearNeighbour} {
		near := c.neighbour(q, null, driver, distance)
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
	near := c.neighbour(q, null, driver, nearNeighbour)
	if near == nil {
		near = c.neighbour(q, null, driver, farNeighbour)
	}
	if near == nil {
		return nil
	}
	// Branches that touch to a high order are too flat to interpolate across, and
	// flat enough to follow by their tangent.
	tangent := c.Step(q, near.Q)
	lead, size := span.Largest(tangent)
	beyond := c.Moved(q, tangent, -throughProbe/size)
	c.Solve(beyond, []int{lead}, closure.Local)
	if _, moved := span.Largest(c.Step(q, beyond)); c.ResidualNorm() <= c.Model.Tolerance && moved < throughReach {
		o := c.regularOrigin(c.newKnot(q, tangent))
		o.Singular = true
		return o
	}
	// At a cusp the curve comes in and does not go on.
	g, s := near.reversed().taylor(), math.Abs(c.Step(near.Q, q)[near.lead])
	g.terms = append(g.terms, c.remainder(near.Q, q, g.terms, s))
	return &Origin{true, [2]Tracker{{curve: c, first: &Piece{g, s, 0, []float64{s}}, knot: near, stepSize: s}, {curve: c}}}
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
	back, on := piece, piece
	back.From, back.To, on.From = distance, 0, distance
	return &Origin{true, [2]Tracker{{curve: c, first: &back, knot: near, stepSize: distance}, {curve: c, first: &on, knot: far, stepSize: distance}}}
}

// neighbour returns a knot, heading away from the singular pose q, on the
// straightest of the branches that move the driver.
func (c *Curve) neighbour(q []float64, null span.Basis, driver int, distance float64) (best *knot) {
	const (
		randomDirections = 24
		// maxDrift bounds the move from q, in distances, that stays on a branch through it.
		maxDrift = 3
		// minRate is the driver's rate, against the lead's, below which the branch leaves it still.
		minRate = 1e-5
		// A branch must be straighter by these margins, so that rounding does not choose.
		relativeMargin, absoluteMargin = 0.9, 1e-4
	)
	rng := rand.New(rand.NewPCG(7, 11))
	weights := make([]float64, len(null))
	consider := func(direction []float64) {
		lead, size := span.Largest(direction)
		trial := c.Moved(q, direction, distance/size)
		c.Solve(trial, []int{lead}, closure.Local)
		chord := c.Step(q, trial)
		if _, moved := span.Largest(chord); c.ResidualNorm() > c.Model.Tolerance || moved > maxDrift*distance || !c.correct(trial, lead) {
			return
		}
		k := c.newKnot(trial, chord)
		rate, _ := c.Rate(driver, k.Q, k.V, nil)
		if math.Abs(rate) > minRate*c.Scale[driver] && (best == nil || k.curvature() < best.curvature()*relativeMargin-absoluteMargin) {
			best = k
		}
	}
	for range randomDirections {
		for i := range weights {
			weights[i] = rng.NormFloat64()
		}
		consider(span.Combine(null, weights))
	}
	// Several loops may be singular at once. Turning the chosen direction a
	// little at a time lets each find its own straightest branch.
	for try := 0; best != nil && len(null) > 2 && try < 8*min(len(null), 20); try++ {
		direction := slices.Clone(best.V)
		floats.AddScaled(direction, 2*rng.NormFloat64(), null[try%len(null)])
		consider(direction)
	}
	return best
}
