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

// point returns a traced point, given the value of each entry.
func (t trace) point(value func(entry int) float64) r3.Vec {
	var v [3]float64
	for axis, k := range t.coordinates {
		if k >= 0 {
			v[axis] = value(k)
		}
	}
	return r3.Vec{X: v[0], Y: v[1], Z: v[2]}
}

func (o *polyline) add(curves []quintic, t trace, arcs int, far float64) {
	at := func(x float64, order int) r3.Vec {
		return t.point(func(k int) float64 { return curves[k].at(x)[order] })
	}
	if ends := r3.Norm(at(0, 0)) + r3.Norm(at(1, 0)); !(ends < far) {
		return // it is undefined here, or on its way to infinity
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
	p := Path{Name: t.Name, Shape: StillPath}
	if t.Observer != c.model.Ground {
		p.In = c.model.Links[t.Observer].Name
	}
	still := true
	for axis, k := range t.coordinates {
		if k >= 0 {
			p.Min[axis], p.Max[axis], still = ranges[k].Min, ranges[k].Max, still && ranges[k].Constant
			p.Unbounded, p.Undefined = p.Unbounded || ranges[k].Unbounded, p.Undefined || ranges[k].Undefined
		}
	}
	if still || o.points == nil {
		return p
	}
	if p.Unbounded {
		box := r3.Box{Min: o.points[0], Max: o.points[0]}
		for _, point := range o.points {
			box = r3.Box{Min: r3.Vec{X: min(box.Min.X, point.X), Y: min(box.Min.Y, point.Y), Z: min(box.Min.Z, point.Z)}, Max: r3.Vec{X: max(box.Max.X, point.X), Y: max(box.Max.Y, point.Y), Z: max(box.Max.Z, point.Z)}}
		}
		p.Min, p.Max = [3]float64{box.Min.X, box.Min.Y, box.Min.Z}, [3]float64{box.Max.X, box.Max.Y, box.Max.Z}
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
