package track

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"linkwise/internal/numeric/span"
	"linkwise/mobility/internal/closure"
)

// Origin is the pose where a path starts, and the two ways out of it.
type Origin struct {
	// Singular reports that branches meet at the pose, so that one was chosen.
	Singular bool

	ways [2]Tracker
}

// Leave returns a tracker for one of the two ways, 0 or 1.
func (o *Origin) Leave(way int) *Tracker {
	t := o.ways[way]
	return &t
}

// firstStride is short enough to notice whatever is near the start.
const firstStride = 0.005

// Open returns the origin at a closed pose, or nil if the curve does not leave
// it on a branch that moves the driver.
func (c *Curve) Open(q []float64, driver int) *Origin {
	null := c.Null(q)
	switch len(null) {
	case 0:
		return nil
	case 1:
		heading := null[0]
		if lead, _ := span.Largest(heading); heading[lead] < 0 {
			floats.Scale(-1, heading)
		}
		return c.through(c.newKnot(q, heading))
	}
	// The analysis took the branches to meet here, so the path must too.
	c.meeting = max(c.meeting, 1.5*c.ResidualNorm())
	for _, distance := range []float64{0.02, 0.01, 0.004} {
		near := c.neighbour(q, null, driver, distance)
		if near == nil {
			continue
		}
		if c.shaky() && len(c.Null(near.Q)) == len(null) {
			return c.through(c.newKnot(q, near.V))
		}
		if o := c.across(q, near); o != nil {
			return o
		}
	}
	near := c.neighbour(q, null, driver, 0.004)
	if near == nil {
		near = c.neighbour(q, null, driver, 0.3)
	}
	if near == nil {
		return nil
	}
	// Branches that touch to a high order are too flat to bridge, and flat
	// enough to set out on by their direction.
	heading := c.Step(q, near.Q)
	lead, size := span.Largest(heading)
	beyond := c.Moved(q, heading, -0.05/size)
	c.Solve(beyond, []int{lead}, closure.Local)
	if _, moved := span.Largest(c.Step(q, beyond)); c.ResidualNorm() <= c.Model.Tolerance && moved < 0.075 {
		o := c.through(c.newKnot(q, heading))
		o.Singular = true
		return o
	}
	// At a cusp the curve comes in and does not go on.
	g, s := near.reversed().taylor(), math.Abs(c.Step(near.Q, q)[near.lead])
	g.terms = append(g.terms, c.remainder(near.Q, q, g.terms, s))
	return &Origin{true, [2]Tracker{{curve: c, first: &Piece{g, s, 0, []float64{s}}, knot: near, stride: s}, {curve: c}}}
}

func (c *Curve) through(k *knot) *Origin {
	return &Origin{ways: [2]Tracker{{curve: c, knot: k, stride: firstStride}, {curve: c, knot: k.reversed(), stride: firstStride}}}
}

// across bridges from a neighbour back over the singular pose q, and returns
// the two halves of the bridge as the ways out.
func (c *Curve) across(q []float64, near *knot) *Origin {
	distance := math.Abs(c.Step(near.Q, q)[near.lead])
	piece, far := c.bridge(near.reversed(), distance)
	if far == nil {
		return nil
	}
	back, on := piece, piece
	back.From, back.To, on.From = distance, 0, distance
	return &Origin{true, [2]Tracker{{curve: c, first: &back, knot: near, stride: distance}, {curve: c, first: &on, knot: far, stride: distance}}}
}

// neighbour returns a knot, heading away from the singular pose q, on the
// straightest of the branches that move the driver.
func (c *Curve) neighbour(q []float64, null span.Basis, driver int, distance float64) (best *knot) {
	rng := rand.New(rand.NewPCG(7, 11))
	weights := make([]float64, len(null))
	consider := func(direction []float64) {
		lead, size := span.Largest(direction)
		trial := c.Moved(q, direction, distance/size)
		c.Solve(trial, []int{lead}, closure.Local)
		chord := c.Step(q, trial)
		if _, moved := span.Largest(chord); c.ResidualNorm() > c.Model.Tolerance || moved > 3*distance || !c.correct(trial, lead) {
			return
		}
		k := c.newKnot(trial, chord)
		rate, _ := c.Rate(driver, k.Q, k.V, nil)
		if math.Abs(rate) > 1e-5*c.Scale[driver] && (best == nil || k.curvature() < best.curvature()*0.9-1e-4) {
			best = k
		}
	}
	for range 24 {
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
