package modes

// A framework with no fixed point is held by anchors: its first bar stays on a
// line, and in space a third point stays in a plane through that line. Half
// turns of the whole keep to the anchors too, so each shape is found in several
// copies, of which one is listed and counted.

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/joints/geometry"
	"linkwise/mobility/internal/algebra"
)

// copies returns how many solutions have one shape, unless that is straight. A
// hold is in the world's coordinates, so it tells the copies apart.
func (c *poseSet) copies() int {
	switch anchors := len(c.graph.Model.Anchors); {
	case anchors == 0 || len(c.holds) > 0:
		return 1
	case anchors == algebra.SpatialAnchors:
		return 4
	}
	return 2
}

// shapes returns how many different assemblies some solutions stand for. In
// space a straight shape has two copies and not four, since the half turn about
// its own line leaves it in place.
func (c *poseSet) shapes(solutions int) int {
	if c.copies() == 4 && solutions > 0 {
		for _, p := range c.poses {
			if links := c.linksAt(p.Q); p.Singular && p.Gap <= exactResidual && c.upright(links) && c.straight(links) {
				solutions += 2
			}
		}
	}
	return solutions / c.copies()
}

// straight reports whether every point is on the line of the first bar.
func (c *poseSet) straight(links []geometry.Pose) bool {
	m := c.graph.Model
	start, along := links[m.Bars[0].P].Origin, firstBar(m)
	for i, link := range m.Links {
		if link.Point && r3.Norm(r3.Cross(along, r3.Sub(links[i].Origin, start))) > samePose*c.graph.Size {
			return false
		}
	}
	return true
}

// upright reports whether a pose is the one of its copies that faces as the
// sketch does.
func (c *poseSet) upright(links []geometry.Pose) bool {
	if c.copies() == 1 {
		return true
	}
	m := c.graph.Model
	placed := func(link int) r3.Vec { return r3.Sub(links[link].Origin, links[m.Bars[0].P].Origin) }
	along := firstBar(m)
	if forward := r3.Dot(placed(m.Bars[0].Q), along) > 0; !forward || c.copies() == 2 {
		return forward
	}
	third := m.Anchors[algebra.SpatialAnchors-1].Link
	return r3.Dot(placed(third), r3.Cross(anchoredNormal(m), along)) > -samePose*c.graph.Size
}

// firstBar returns the direction of the first bar in the sketch.
func firstBar(m *model.Model) r3.Vec {
	return r3.Unit(r3.Sub(m.Links[m.Bars[0].Q].Drawn.Origin, m.Links[m.Bars[0].P].Drawn.Origin))
}

// anchoredNormal returns the normal of the plane that the third point stays in,
// for a model without holds. It is read off the last anchor's relation, because
// a sketch whose points are all in line shows no plane.
func anchoredNormal(m *model.Model) r3.Vec {
	anchors := slices.DeleteFunc(slices.Clone(m.Relations), func(r model.Relation) bool { return r.Name != "" })
	var normal [3]float64
	for _, t := range anchors[algebra.SpatialAnchors-1].Terms {
		normal[t.Variable-m.Joints[m.Variables[t.Variable].Joint].First] = t.Weight
	}
	return r3.Vec{X: normal[0], Y: normal[1], Z: normal[2]}
}

// anchorNote says what the anchors mean for the list.
func (c *poseSet) anchorNote() string {
	if len(c.holds) == 0 {
		return "No point is fixed, so poses that differ by a motion of the whole are one mode. Mirror images are two."
	}
	plane := ""
	if len(c.graph.Model.Anchors) == algebra.SpatialAnchors {
		plane = ", and a third point stays in a plane through that line"
	}
	return "No point is fixed, so the first bar keeps its first end and its line as sketched" + plane +
		". A hold that needs the whole to move cannot be met; fix the points that should stay."
}
