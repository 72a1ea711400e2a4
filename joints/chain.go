package joints

import (
	"errors"
	"fmt"
	"math"

	"linkwise/internal/canonical"
	"linkwise/joints/geometry"
)

// Chain is a joint's motion J(q), as a sequence of turns and slides.
type Chain struct {
	handle
}

type handle = canonical.Handle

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
	if !ok {
		return Chain{}, fmt.Errorf("%q is not a joint type", t)
	}
	return Chain{canonical.NewHandle(canonical.New(defined))}, nil
}

// Variables returns the names of the joint's variables, in the order of q.
func (c Chain) Variables() (names []string) {
	for _, v := range canonical.Of(c).Variables() {
		names = append(names, v.Name)
	}
	return names
}

// Pose returns J(q), the second feature's frame in the first's. It panics if q
// has fewer entries than the joint has variables.
func (c Chain) Pose(q []float64) geometry.Pose { return canonical.Of(c).Pose(q, nil) }
