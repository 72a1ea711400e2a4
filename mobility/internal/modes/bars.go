package modes

// A planar bar whose hinges are neither held nor coupled only keeps two points
// apart. It is one condition on them, in place of a loop with two unknown turns.

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/joints/geometry"
	"linkwise/mobility/internal/closure"
)

// plainBar is the crossings out of such a bar's link, to its two points.
type plainBar [2]closure.Crossing

// findPlainBars lists them, and returns for each joint whether it is a hinge of one.
func (l *linkage) findPlainBars() (hinges []bool) {
	m := l.model
	hinges = make([]bool, len(m.Joints))
	if m.Form != model.PlanarBars {
		return hinges
	}
	needed := make([]bool, len(m.Joints))
	for i, value := range l.known {
		needed[m.Variables[i].Joint] = needed[m.Variables[i].Joint] || value != nil
	}
	for _, r := range m.Relations {
		for _, t := range r.Terms {
			needed[m.Variables[t.Variable].Joint] = true
		}
	}
	for link, ends := range attachments(m) {
		if link != m.Ground && !m.Links[link].Point && !slices.ContainsFunc(ends, func(c closure.Crossing) bool { return needed[c.Joint] }) {
			l.bars, hinges[ends[0].Joint], hinges[ends[1].Joint] = append(l.bars, plainBar(ends)), true, true
		}
	}
	return hinges
}

// along returns the vector from the bar's first end to its second, in its own link.
func (b plainBar) along(m *model.Model) r3.Vec {
	return r3.Sub(m.Frame(b[1].From).Origin, m.Frame(b[0].From).Origin)
}

// place sets the pose of the bar's link and the angles of its hinges, from its points.
func (b plainBar) place(m *model.Model, links []geometry.Pose, q []float64) {
	feature := func(f model.Ref) geometry.Pose { return links[f.Link].Mul(m.Frame(f)) }
	foot := feature(b[0].To).Origin
	own, world := b.along(m), r3.Sub(feature(b[1].To).Origin, foot)
	turn := geometry.Rotation(r3.Vec{Z: math.Atan2(r3.Cross(own, world).Z, r3.Dot(own, world))})
	links[b[0].From.Link] = geometry.Translation(foot).Mul(turn).Mul(geometry.Translation(r3.Scale(-1, m.Frame(b[0].From).Origin)))
	for _, c := range b {
		j := &m.Joints[c.Joint]
		copy(closure.Of(j, q), j.Pair.Fit(feature(j.A).Inverse().Mul(feature(j.B))))
	}
}
