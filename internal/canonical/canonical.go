// Package canonical lets this module's packages read the turns and slides that
// package joints defines each joint by, without making them public.
package canonical

import "gonum.org/v1/gonum/spatial/r3"

// Motion is what one element of a joint's chain does.
type Motion int

const (
	Sliding  Motion = iota // along Axis
	Turning                // about Axis, which is ±X; a screw also advances
	Rolling                // any turn: Rz(psi)·Ry(phi)·Rx(theta)
	Swinging               // points X anywhere: Rz(azimuth)·Ry(tilt)
	Shifting               // a constant slide, by Axis times the joint's value
	Bending                // a constant turn about Z, by the joint's value or else a right angle
)

// Element is one link of a chain.
type Element struct {
	Motion Motion
	Axis   r3.Vec // a coordinate axis or its opposite
	// The joint's variables from First on, Count of them, are the element's.
	First, Count int
}

// Form is the elements of a chain. A public type embeds it under an unexported
// alias, and this module's packages open it with [Of].
type Form struct {
	elements []Element
}

// NewForm returns the form with the given elements.
func NewForm(elements []Element) Form { return Form{elements} }

func (f Form) open() []Element { return f.elements }

// Of returns the elements of a chain, which must not be changed.
func Of(chain interface{ open() []Element }) []Element { return chain.open() }
