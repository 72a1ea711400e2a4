// Package canonical is the arithmetic of a chain of turns and slides, by which
// package joints defines each joint: its pose, its twists and its steps.
package canonical

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/joints/geometry"
)

// Chain is a joint's motion J(q), as a sequence of turns and slides.
//
// A change of q is given as a step, with one entry for each variable. For a
// plain turn or slide the entry is the change in that variable. The entries of
// a ball are turns about its own moving axes, so that no pose is singular.
type Chain struct {
	elements  []Element
	variables []Variable
}

// Variable is one coordinate of a joint.
type Variable struct {
	Name     string
	Angle    bool // a turn, not a length
	Periodic bool // a full turn of it restores the pose, which a screw's does not
	Ball     bool // one of the angles that together name a free turn
}

// New numbers the variables of the elements, and returns their chain.
func New(elements []Element) Chain {
	c := Chain{elements: elements}
	for i := range elements {
		e := &elements[i]
		e.First, e.Count = len(c.variables), len(e.names)
		for _, name := range e.names {
			angle := e.Motion != Sliding
			c.variables = append(c.variables, Variable{name, angle, angle && e.lead == 0, e.Count > 1})
		}
	}
	return c
}

// Elements returns the chain's elements, which must not be changed.
func (c Chain) Elements() []Element { return c.elements }

// Variables returns the joint's variables, in the order that q holds them.
func (c Chain) Variables() []Variable { return slices.Clone(c.variables) }

// Pose returns J(q). Unless twists is nil it also fills it with the twist, in
// the joint's first frame, of a unit step in each variable.
func (c Chain) Pose(q []float64, twists []geometry.Twist) geometry.Pose {
	frame := geometry.Identity()
	for i := range c.elements {
		c.elements[i].move(&frame, q)
		if twists != nil {
			c.elements[i].twists(&frame, twists)
		}
	}
	return frame
}

// Motion returns the twist across the joint and its derivative, given the
// twists from [Chain.Pose] and the first and second derivatives of a step. A
// nil acceleration is zero.
func (c Chain) Motion(twists []geometry.Twist, velocity, acceleration []float64) (twist, derivative geometry.Twist) {
	for i := range c.elements {
		e := &c.elements[i]
		var own geometry.Twist
		for k := e.First; k < e.First+e.Count; k++ {
			own = own.Add(twists[k].Scale(velocity[k]))
			if acceleration != nil {
				derivative = derivative.Add(twists[k].Scale(acceleration[k]))
			}
		}
		derivative = derivative.Add(twist.Bracket(own))
		twist = twist.Add(own)
	}
	return twist, derivative
}

// Advance moves q by the step. Angles continue from their old values.
func (c Chain) Advance(q, step []float64) {
	var spin float64 // what a swing's two angles leave for the ball after it
	for i := range c.elements {
		switch e := &c.elements[i]; e.Motion {
		case Sliding, Turning:
			q[e.First] += step[e.First]
		case Rolling, Swinging:
			old := e.angles(q)
			if e.Motion == Rolling {
				spun := geometry.Rotation(r3.Vec{X: spin}).Mul(old.rotation())
				e.setAngles(q, old.follow(spun.Mul(geometry.Rotation(e.vector(step)))))
				continue
			}
			moved := old.follow(old.rotation().Mul(geometry.Rotation(e.vector(step))))
			e.setAngles(q, moved)
			spin = moved[2]
		}
	}
}

// Step fills step with the one that advances from to the pose of to.
func (c Chain) Step(step, from, to []float64) {
	spin := geometry.Identity()
	for i := range c.elements {
		switch e := &c.elements[i]; e.Motion {
		case Sliding, Turning:
			step[e.First] = to[e.First] - from[e.First]
		case Rolling:
			turned := e.angles(from).rotation().Inverse().Mul(spin).Mul(e.angles(to).rotation())
			e.setVector(step, turned.RotationVector())
		case Swinging:
			turned := e.angles(from).rotation().Inverse().Mul(e.angles(to).rotation())
			v := r3.Cross(r3.Vec{X: 1}, turned.X)
			if sin := r3.Norm(v); sin > 0 {
				v = r3.Scale(math.Atan2(sin, turned.X.X)/sin, v)
			}
			e.setVector(step, v)
			spin = geometry.Rotation(v).Inverse().Mul(turned)
		}
	}
}

// Rates turns the first and second derivatives of a step at q, in place, into
// those of the variables themselves.
func (c Chain) Rates(q, velocity, acceleration []float64) {
	var spin, spinRate float64
	for i := range c.elements {
		e := &c.elements[i]
		if e.Motion != Rolling && e.Motion != Swinging {
			continue
		}
		at := e.angles(q)
		axis := at.rotation().Inverse().X
		w, dw := e.vector(velocity), e.vector(acceleration)
		carried := r3.Scale(spin, axis)
		dw = r3.Add(dw, r3.Add(r3.Scale(spinRate, axis), r3.Cross(carried, w)))
		first, second := at.rates(r3.Add(w, carried), dw)
		e.setAngles(velocity, first)
		e.setAngles(acceleration, second)
		spin, spinRate = first[2], second[2]
	}
}
