package joints

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"linkwise/joints/geometry"
)

// Chain is a joint's motion J(q), as a sequence of turns and slides.
type Chain struct {
	elements []Element
}

// NewChain returns the chain of turns and slides that defines a joint. The
// value is the advance per full turn of an H or a Y, or the distance or angle
// of a metric constraint; other types ignore it. It is an error if the type is
// no joint or the value is impossible.
func NewChain(t Type, value float64) (Chain, error) {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return Chain{}, fmt.Errorf("the value of a %s joint must be finite", t)
	}
	if (t == Distance || t == PointLineDistance) && value < 0 {
		return Chain{}, fmt.Errorf("a %s cannot be negative", t)
	}
	if t == Angle && (value < -straight || value > math.Pi+straight) {
		return Chain{}, errors.New("the angle between two axes lies between zero and half a turn")
	}
	defined, ok := define(t, value)
	if t == PointOnCurve || t == Tangent || t == Rolling {
		return Chain{}, fmt.Errorf("a %s joint is no chain, since its motion depends on its curves", t)
	}
	if !ok {
		return Chain{}, fmt.Errorf("%q is not a joint type", t)
	}
	first := 0
	for i := range defined {
		e := &defined[i]
		e.First, e.Count = first, len(e.names)
		first += e.Count
	}
	return Chain{defined}, nil
}

// Variables returns the names of the joint's variables, in the order of q.
func (c Chain) Variables() (names []string) {
	for _, e := range c.elements {
		names = append(names, e.names...)
	}
	return names
}

// Pose returns J(q), the second feature's frame in the first's. It panics if q
// has fewer entries than the joint has variables.
func (c Chain) Pose(q []float64) geometry.Pose { return c.Screws(nil, q) }

// Screws is [Chain.Pose], and unless dst is nil also fills it with the joint's
// screws: for each variable, the twist in the first frame of a unit change in
// it. Those of a ball or a swing are turns about its moving z, y and x axes, so
// that they are independent at every pose.
func (c Chain) Screws(dst []geometry.Twist, q []float64) geometry.Pose {
	frame := geometry.Identity()
	for i := range c.elements {
		c.elements[i].move(&frame, q)
		if dst != nil {
			c.elements[i].screws(&frame, dst)
		}
	}
	return frame
}

// Elements returns the chain's turns, slides and constant displacements, in order.
func (c Chain) Elements() []Element { return slices.Clone(c.elements) }
