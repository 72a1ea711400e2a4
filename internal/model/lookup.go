package model

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/joints/geometry"
)

// Frame returns a feature's frame in its link's coordinates.
func (m *Model) Frame(r Ref) geometry.Pose { return m.Links[r.Link].Features[r.Feature].Frame }

// FeatureName returns "link.feature", or the bare name of a framework's point.
func (m *Model) FeatureName(r Ref) string {
	link := &m.Links[r.Link]
	if link.Point && r.Feature == 0 {
		return link.Name
	}
	return link.Name + "." + link.Features[r.Feature].Name
}

// Unit returns the name of the user's unit for an angle or for a length.
func (u Units) Unit(angle bool) string {
	if angle {
		return u.Angle
	}
	return u.Length
}

// Scale returns the model's value of one user's unit of angle or of length.
func (u Units) Scale(angle bool) float64 {
	if angle {
		return u.Radians
	}
	return 1
}

// Size returns the length against which gaps are judged: the greatest distance
// between two features of one link, or the greatest bar, pitch or prescribed
// distance. It is 1 if all of those are zero.
func (m *Model) Size() float64 {
	var size float64
	for _, link := range m.Links {
		var points []r3.Vec
		for _, f := range link.Features {
			if !f.Implicit {
				points = append(points, f.Frame.Origin)
			}
		}
		size = max(size, diameter(points))
	}
	for i := range m.Joints {
		size = max(size, m.Joints[i].Length())
	}
	if size == 0 {
		return 1
	}
	return size
}

// diameter returns the greatest distance between two of the points. It skips
// those too near the centroid to be an end of it, which is most of a long row.
func diameter(points []r3.Vec) float64 {
	var centre r3.Vec
	for _, p := range points {
		centre = r3.Add(centre, r3.Scale(1/float64(len(points)), p))
	}
	var radius, greatest float64
	for _, p := range points {
		radius = max(radius, r3.Norm(r3.Sub(p, centre)))
	}
	for _, p := range points {
		if r3.Norm(r3.Sub(p, centre))+radius <= greatest {
			continue
		}
		for _, q := range points {
			greatest = max(greatest, math.Sqrt(r3.Norm2(r3.Sub(p, q))))
		}
	}
	return greatest
}
