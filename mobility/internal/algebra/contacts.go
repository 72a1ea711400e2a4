package algebra

// Contacts between points, lines and circles. In a loop each is its chain of turns and
// slides, and a free radius is one unknown that its contacts share.

import (
	"fmt"
	"slices"

	"linkwise/internal/model"
	"linkwise/internal/model/curve"
	"linkwise/joints"
)

// RequireChains returns an error that names the first joint which is neither a chain of
// turns and slides nor a contact between curves.
func RequireChains(m *model.Model) error {
	for i := range m.Joints {
		j := &m.Joints[i]
		if _, ok := j.Elements(); !ok && j.Contact() == nil {
			return fmt.Errorf("joint %q, of type %s, is no chain of turns and slides, so exact algebra cannot treat it", j.Name, j.Type)
		}
	}
	return nil
}

// RequireCircles returns an *[Untreated] for the first contact that rolls, or that has a
// curve other than a line or a circle.
func RequireCircles(m *model.Model) error {
	for i := range m.Joints {
		j := &m.Joints[i]
		for side := 0; side < 2 && j.Contact() != nil; side++ {
			if j.Contact().Curves[side].Kind == curve.Profile {
				return &Untreated{"joint", j.Name, "touches " + m.FeatureName(j.End(side)) + ", a curve that is neither a line nor a circle"}
			}
		}
		if j.Type == joints.Rolling {
			return &Untreated{"joint", j.Name, "rolls, and so depends on the way from the start pose"}
		}
	}
	return nil
}

// elements returns those of a joint that exact algebra can treat.
func elements(j *model.Joint) []joints.Element {
	own, _ := j.Elements()
	return own
}

// offset returns the length of a joint's shift.
func (b *builder) offset(j *model.Joint) value {
	_, written := b.m.Offset(j)
	return b.Value(written)
}

// shareRadii hands the use of each copy of a free radius to the radius itself. It returns
// a function that gives the copies their scalars, once those are made.
func (b *builder) shareRadii(uses []use) (fill func()) {
	for v := range uses {
		if original := b.m.Original(v); original != v {
			uses[v], uses[original] = absent, closing
		}
	}
	return func() {
		for v := range uses {
			b.scalars[v] = b.scalars[b.m.Original(v)]
		}
	}
}

// touching returns what must be zero for two curves to touch, given their frames.
func (b *builder) touching(j *model.Joint, first, second frame) []value {
	distance := b.offset(j)
	for _, e := range elements(j) {
		if e.Kind == joints.Slide && e.Axis.Z != 0 {
			distance = distance.Add(along(e.Axis, b.scalars[j.First+e.First].amount)[2])
		}
	}
	gap := second.origin.sub(first.origin)
	conditions := append(first.axes[0].differences(second.axes[0]), b.dot(gap, first.axes[0]))
	switch curves := j.Contact().Curves; {
	case curves[0].Kind == curve.Line:
		return append(conditions, b.dot(gap, first.axes[2]).Sub(distance))
	case curves[1].Kind == curve.Line:
		return append(conditions, b.dot(gap, second.axes[2]).Sub(distance))
	case distance == nil:
		return append(conditions, gap[:]...)
	}
	return append(conditions, b.dot(gap, gap).Sub(b.Mul(distance, distance)))
}

// noteContacts says what the equations assume of them.
func (b *builder) noteContacts() {
	if b.m.OpenSides() != nil {
		b.note("Each contact is kept on the side that it has in the start pose. The command modes goes through the other sides.")
	}
	if slices.ContainsFunc(b.m.Joints, func(j model.Joint) bool { return j.IsRadius() }) {
		b.note("The equations do not keep a free radius positive.")
	}
}
