package geometry

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"
)

// Polyhedron is a solid bounded by triangles.
type Polyhedron struct {
	Vertices []r3.Vec
	Faces    [][3]int // indices of vertices, anticlockwise as seen from outside
}

// Volume returns the volume that the faces enclose.
func (p Polyhedron) Volume() float64 {
	var sum float64
	for _, f := range p.Faces {
		a, b, c := p.Vertices[f[0]], p.Vertices[f[1]], p.Vertices[f[2]]
		sum += r3.Dot(r3.Sub(a, p.Vertices[0]), triangleNormal(a, b, c))
	}
	return sum / 6
}

// SpatialHull returns the convex hull of the points. A flat side is cut into
// triangles, which may use points that lie on it. Points that are coplanar
// within the tolerance give the vertices of their [PlanarHull] and no faces.
// Points that are not finite are ignored.
func SpatialHull(points []r3.Vec, tol Tolerance) Polyhedron {
	points = slices.DeleteFunc(slices.Clone(points), unbounded)
	if len(points) == 0 {
		return Polyhedron{}
	}
	var faces [][3]int
	plane, coplanar := Coplanar(points, tol)
	if !coplanar {
		faces = quickhull(snap(points))
	}
	if faces == nil {
		return Polyhedron{Vertices: PlanarHull(points, plane, tol).Vertices}
	}
	hull, numbers := Polyhedron{Faces: faces}, map[int]int{}
	for i := range faces {
		for k, point := range faces[i] {
			if _, seen := numbers[point]; !seen {
				numbers[point] = len(hull.Vertices)
				hull.Vertices = append(hull.Vertices, points[point])
			}
			faces[i][k] = numbers[point]
		}
	}
	return hull
}
