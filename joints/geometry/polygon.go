package geometry

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"
)

// Polygon is a closed figure in one plane.
type Polygon struct {
	Vertices []r3.Vec // in order round the boundary
}

// Area returns the area that the polygon encloses.
func (p Polygon) Area() float64 {
	var sum r3.Vec
	for i := 2; i < len(p.Vertices); i++ {
		sum = r3.Add(sum, triangleNormal(p.Vertices[0], p.Vertices[i-1], p.Vertices[i]))
	}
	return r3.Norm(sum) / 2
}

// triangleNormal returns the right-handed normal whose length is twice the area.
func triangleNormal(a, b, c r3.Vec) r3.Vec { return r3.Cross(r3.Sub(b, a), r3.Sub(c, a)) }

// PlanarHull returns the convex hull of the points' projections onto a plane,
// anticlockwise about its normal. Corners that add no more than the tolerance
// are left out, so collinear points give two vertices and coincident points
// one. Points that are not finite are ignored.
func PlanarHull(points []r3.Vec, plane Plane, tol Tolerance) Polygon {
	points = slices.DeleteFunc(slices.Clone(points), unbounded)
	if len(points) == 0 {
		return Polygon{}
	}
	frame := Frame(plane.flat().foot(centroid(points)), plane.Normal, r3.Vec{})
	for i, p := range points {
		p = r3.Sub(p, frame.Origin)
		points[i] = r3.Vec{Y: r3.Dot(p, frame.Y), Z: r3.Dot(p, frame.Z)}
	}
	vertices := simplify(monotoneChain(points), tol.Length)
	for i, p := range vertices {
		vertices[i] = frame.Apply(p)
	}
	return Polygon{vertices}
}

// monotoneChain returns the hull of points in the YZ plane, by Andrew's method:
// the lower side from left to right, and then the upper side back.
func monotoneChain(points []r3.Vec) []r3.Vec {
	slices.SortFunc(points, func(p, q r3.Vec) int { return cmp.Or(cmp.Compare(p.Y, q.Y), cmp.Compare(p.Z, q.Z)) })
	if points = slices.Compact(points); len(points) == 1 {
		return points
	}
	var hull []r3.Vec
	for range 2 {
		start := len(hull)
		for _, p := range points {
			for n := len(hull); n >= start+2 && triangleNormal(hull[n-2], hull[n-1], p).X <= 0; n-- {
				hull = hull[:n-1]
			}
			hull = append(hull, p)
		}
		hull = hull[:len(hull)-1]
		slices.Reverse(points)
	}
	return hull
}

// simplify replaces each run of a hull's vertices by a chord, as long as all of
// the run stays within the tolerance of it. It starts from the vertex furthest
// from the origin, which is a true corner and not noise on a side.
func simplify(hull []r3.Vec, tolerance float64) []r3.Vec {
	first := farthest(hull, r3.Norm2)
	ring := slices.Concat(hull[first:], hull[:first+1])
	kept, from := []r3.Vec{ring[0]}, 0
	for to := 2; to < len(ring); to++ {
		strays := func(p r3.Vec) bool { return segmentDistance(p, ring[from], ring[to]) > tolerance }
		if slices.ContainsFunc(ring[from+1:to], strays) {
			from = to - 1
			kept = append(kept, ring[from])
		}
	}
	return kept
}

func segmentDistance(p, a, b r3.Vec) float64 {
	p, b = r3.Sub(p, a), r3.Sub(b, a)
	if reach := r3.Dot(p, b); reach > 0 {
		p = r3.Sub(p, r3.Scale(min(reach/r3.Norm2(b), 1), b))
	}
	return r3.Norm(p)
}

// farthest returns the index of the first item of greatest measure.
func farthest[Item r3.Vec | int](items []Item, measure func(Item) float64) int {
	best, greatest := 0, measure(items[0])
	for i, item := range items {
		if m := measure(item); m > greatest {
			best, greatest = i, m
		}
	}
	return best
}
