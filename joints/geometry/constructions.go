package geometry

import "gonum.org/v1/gonum/spatial/r3"

// CommonPerpendicular returns the ends, on a and on b, of a shortest segment
// between two entities. They are one point if the entities meet. Where there is
// a choice, as between parallels, it lies near the points that define them.
func CommonPerpendicular(a, b Entity, tol Tolerance) (onA, onB Point) {
	from, to := nearest(a.flat(), b.flat(), tol)
	return Point(from), Point(to)
}

func nearest(a, b flat, tol Tolerance) (onA, onB r3.Vec) {
	if a.dimension > b.dimension {
		onB, onA = nearest(b, a, tol)
		return onA, onB
	}
	apart := r3.Sub(b.point, a.point)
	switch alongside := parallel(a, b, tol); {
	case alongside && a.dimension < b.dimension:
		return a.point, b.foot(a.point)
	case alongside:
		between := midpoint(a.point, b.point)
		return a.foot(between), b.foot(between)
	case b.dimension == 1:
		normal := r3.Cross(a.axis, b.axis)
		reach := r3.Dot(r3.Cross(apart, b.axis), normal) / r3.Norm2(normal)
		onA = r3.Add(a.point, r3.Scale(reach, a.axis))
		return onA, r3.Add(onA, r3.Scale(r3.Dot(apart, normal)/r3.Norm2(normal), normal))
	}
	// The plane b is reached along the line a, or up the slope of the plane a.
	towards := a.axis
	if a.dimension == 2 {
		towards = r3.Cross(r3.Cross(a.axis, b.axis), a.axis)
	}
	onA = r3.Add(a.point, r3.Scale(r3.Dot(apart, b.axis)/r3.Dot(towards, b.axis), towards))
	return onA, onA
}

// Intersection returns the point, line or plane that two entities share, or
// false if they do not meet. Two planes meet along a's normal × b's normal.
func Intersection(a, b Entity, tol Tolerance) (Entity, bool) {
	first, second := a.flat(), b.flat()
	from, to := nearest(first, second, tol)
	switch alongside := parallel(first, second, tol); {
	case !(r3.Norm(r3.Sub(to, from)) <= tol.Length):
		return nil, false
	case alongside && first.dimension <= second.dimension:
		return first.entity(), true
	case alongside:
		return second.entity(), true
	case first.dimension == 2 && second.dimension == 2:
		return Line{from, r3.Unit(r3.Cross(first.axis, second.axis))}, true
	}
	return Point(midpoint(from, to)), true
}

// Project returns the orthogonal projection of one entity onto another. It has
// the lower of their two dimensions, less one if they are perpendicular: a line
// seen end on is a [Point], and a plane seen edge on is a [Line].
func Project(e, onto Entity, tol Tolerance) Entity {
	f, screen := e.flat(), onto.flat()
	image := flat{min(f.dimension, screen.dimension), screen.foot(f.point), screen.axis}
	switch {
	case image.dimension == 0:
	case perpendicular(f, screen, tol):
		image.dimension--
		image.axis = r3.Unit(r3.Cross(f.axis, screen.axis))
	case f.dimension == 1:
		image.axis = r3.Unit(screen.within(f.axis))
	}
	return image.entity()
}
