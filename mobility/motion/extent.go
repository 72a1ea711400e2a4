package motion

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/joints/geometry"
)

// The extents of a traced path.

// polyline gathers the points and the length of a traced path.
type polyline struct {
	points []r3.Vec
	length float64
}

func (o *polyline) add(curves []quintic, t trace, arcs int) {
	at := func(x float64, order int) r3.Vec {
		var v [3]float64
		for axis, k := range t.coordinates {
			if k >= 0 {
				v[axis] = curves[k].at(x)[order]
			}
		}
		return r3.Vec{X: v[0], Y: v[1], Z: v[2]}
	}
	// Gauss's two-point rule on each part. A long path needs fewer parts.
	parts := max(1, min(8, 1000/arcs))
	if o.points == nil {
		o.points = append(o.points, at(0, 0))
	}
	for i := range parts {
		middle, offset := (float64(i)+0.5)/float64(parts), 0.5/math.Sqrt(3)/float64(parts)
		o.length += (r3.Norm(at(middle-offset, 1)) + r3.Norm(at(middle+offset, 1))) / float64(2*parts)
		o.points = append(o.points, at(float64(i+1)/float64(parts), 0))
	}
}

// mostHullPoints bounds the work of a hull; a longer polyline is thinned.
const mostHullPoints = 1000

func (c *sweep) extentOf(t trace, o *polyline, ranges []Range) Path {
	p := Path{Name: c.graph.Model.FeatureName(t.ref), Shape: StillPath}
	still := true
	for axis, k := range t.coordinates {
		if k >= 0 {
			p.Min[axis], p.Max[axis], still = ranges[k].Min, ranges[k].Max, still && ranges[k].Constant
		}
	}
	if still {
		return p
	}
	var points []r3.Vec
	for i := 0; i < len(o.points)-1; i += 1 + len(o.points)/mostHullPoints {
		points = append(points, o.points[i])
	}
	points = append(points, o.points[len(o.points)-1])
	tolerance := c.graph.Tolerance()
	if _, straight := geometry.Collinear(points, tolerance); straight {
		p.Shape, p.Hull = StraightPath, r3.Norm(r3.Vec{X: p.Max[0] - p.Min[0], Y: p.Max[1] - p.Min[1], Z: p.Max[2] - p.Min[2]})
	} else if plane, flat := geometry.Coplanar(points, tolerance); flat {
		p.Shape, p.Hull = PlanarPath, geometry.PlanarHull(points, plane, tolerance).Area()
	} else {
		p.Shape, p.Hull = SpatialPath, geometry.SpatialHull(points, tolerance).Volume()
	}
	p.Length = o.length
	return p
}
