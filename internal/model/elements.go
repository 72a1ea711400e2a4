package model

// A contact between points, lines and circles moves as a chain of lower pairs does: a
// turn about the centre of each circle or a slide along a line, and the radii between.

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model/curve"
	"linkwise/internal/model/pair"
	"linkwise/internal/text/expr"
	"linkwise/joints"
)

// Elements returns the turns, slides and constant moves whose product is the joint's
// displacement, and whether there are such. They must not be changed. A contact has
// one shift, by its [Model.Offset]. An unknown number slides its hidden link.
func (j *Joint) Elements() ([]joints.Element, bool) {
	switch p := j.Pair.(type) {
	case *pair.Chain:
		return p.Elements(), true
	case pair.Unknown:
		return []joints.Element{{Kind: joints.Slide, Axis: r3.Vec{X: 1}, Count: 1}}, true
	case *pair.Contact:
		if p.Curves[0].Kind != curve.Profile && p.Curves[1].Kind != curve.Profile {
			return contactElements(p), true
		}
	}
	return nil, false
}

func contactElements(c *pair.Contact) []joints.Element {
	place := func(side int) joints.Element {
		sign := float64(1 - 2*side)
		if c.Curves[side].Kind == curve.Line {
			return joints.Element{Kind: joints.Slide, Axis: r3.Vec{Y: sign}, First: side, Count: 1}
		}
		return joints.Element{Kind: joints.Turn, Axis: r3.Vec{X: sign}, First: side, Count: 1}
	}
	elements := []joints.Element{place(0), {Kind: joints.Shift, Axis: r3.Vec{Z: 1}}}
	for side, own := range c.Curves {
		if own.Free {
			elements = append(elements, joints.Element{Kind: joints.Slide, Axis: r3.Vec{Z: radiusSign(c, side)}, First: c.RadiusAt(side), Count: 1})
		}
	}
	return append(elements, place(1))
}

// radiusSign returns the sign with which a radius adds to the distance from a contact's
// first feature to its second, along their normal.
func radiusSign(c *pair.Contact, side int) float64 { return float64(2*side-1) * c.Sense(side) }

// Offset returns the value of a joint's constant move, and its expression. For a contact
// that is the signed sum of the radii that are fixed.
func (m *Model) Offset(j *Joint) (value float64, written *expr.Node) {
	c := j.Contact()
	if c == nil {
		return j.Value, j.Written
	}
	for side, own := range c.Curves {
		if end, sign := j.End(side), radiusSign(c, side); own.Kind == curve.Circle && !own.Free && !own.IsPoint() {
			value += sign * own.Radius
			written = written.Plus(expr.Whole(int(sign)).Times(m.Links[end.Link].Features[end.Feature].Written.Radius))
		}
	}
	return value, written
}

// IsRadius reports whether the joint only carries the variable of a free radius.
func (j *Joint) IsRadius() bool {
	_, ok := j.Pair.(pair.Unknown)
	return ok
}

// Rolls reports whether the relation keeps a contact from slipping.
func (m *Model) Rolls(r Relation) bool {
	return r.InJoint && m.Joints[m.Variables[r.Terms[0].Variable].Joint].Type == joints.Rolling
}

// Original returns the free radius that a contact's variable is a copy of, and any other
// variable itself.
func (m *Model) Original(variable int) int {
	if !m.Variables[variable].Hidden || m.Joints[m.Variables[variable].Joint].Contact() == nil {
		return variable
	}
	if i := slices.IndexFunc(m.Relations, func(r Relation) bool { return r.InJoint && r.Terms[0].Variable == variable }); i >= 0 {
		return m.Relations[i].Terms[1].Variable
	}
	return variable
}
