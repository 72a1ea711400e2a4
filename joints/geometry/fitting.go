package geometry

import (
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/r3"
)

// Collinear returns the least-squares line through the points, directed from
// the first towards the last, and whether all lie within the tolerance of it.
// Points that coincide get some line through them; no points give false.
func Collinear(points []r3.Vec, tol Tolerance) (Line, bool) {
	frame, ok := principalFrame(points)
	if !ok {
		return Line{}, false
	}
	line := Line{frame.Origin, frame.X}
	if r3.Dot(frame.X, r3.Sub(points[len(points)-1], points[0])) < 0 {
		line.Direction = r3.Scale(-1, frame.X)
	}
	return line, holdsAll(line.flat(), points, tol)
}

// Coplanar returns the least-squares plane through the points, and whether all
// lie within the tolerance of it. Collinear points get some plane through them;
// no points give false.
func Coplanar(points []r3.Vec, tol Tolerance) (Plane, bool) {
	frame, ok := principalFrame(points)
	if !ok {
		return Plane{}, false
	}
	plane := Plane{frame.Origin, frame.Z}
	return plane, holdsAll(plane.flat(), points, tol)
}

func holdsAll(f flat, points []r3.Vec, tol Tolerance) bool {
	return !slices.ContainsFunc(points, func(p r3.Vec) bool { return f.distance(p) > tol.Length })
}

// principalFrame returns the frame at the centroid whose X is the direction of
// greatest spread and whose Z is that of least, or false if there are no points
// or one is not finite. It factors the points, not their covariance, which
// would lose half the digits of a thin set.
func principalFrame(points []r3.Vec) (Pose, bool) {
	if len(points) == 0 || slices.ContainsFunc(points, unbounded) {
		return Pose{}, false
	}
	centre := centroid(points)
	spread := mat.NewDense(max(len(points), 3), 3, nil)
	for i, p := range points {
		spread.SetRow(i, components(r3.Sub(p, centre)))
	}
	var svd mat.SVD
	if !svd.Factorize(spread, mat.SVDThinV) {
		return Pose{}, false
	}
	var v mat.Dense
	svd.VTo(&v)
	x, y := vector(v.ColView(0)), vector(v.ColView(1))
	return Pose{X: x, Y: y, Z: r3.Cross(x, y), Origin: centre}, true
}

// Concurrent returns the point nearest to all the lines, by least squares, and
// whether all pass within the tolerance of it. Parallel lines are concurrent
// only if they coincide; no lines give false.
func Concurrent(lines []Line, tol Tolerance) (Point, bool) {
	if len(lines) == 0 {
		return Point{}, false
	}
	centre := lines[0].Point
	if slices.ContainsFunc(lines, func(l Line) bool { return !Parallel(lines[0], l, tol) }) {
		// Each line holds the point to two planes.
		normals, offsets := mat.NewDense(2*len(lines), 3, nil), mat.NewVecDense(2*len(lines), nil)
		for i, l := range lines {
			frame := Frame(l.Point, l.Direction, r3.Vec{})
			for k, normal := range []r3.Vec{frame.Y, frame.Z} {
				normals.SetRow(2*i+k, components(normal))
				offsets.SetVec(2*i+k, r3.Dot(normal, r3.Sub(l.Point, centre)))
			}
		}
		// Lines that only rounding keeps from being parallel have no solution,
		// and are judged at the first one's point.
		var shift mat.VecDense
		if shift.SolveVec(normals, offsets) == nil {
			centre = r3.Add(centre, vector(&shift))
		}
	}
	misses := func(l Line) bool { return !(l.flat().distance(centre) <= tol.Length) }
	return Point(centre), !slices.ContainsFunc(lines, misses)
}

// centroid sums from the first point, so that a distant origin costs no digits.
func centroid(points []r3.Vec) r3.Vec {
	var sum r3.Vec
	for _, p := range points {
		sum = r3.Add(sum, r3.Sub(p, points[0]))
	}
	return r3.Add(points[0], r3.Scale(1/float64(len(points)), sum))
}

// unbounded reports whether a coordinate is infinite or not a number.
func unbounded(p r3.Vec) bool { return r3.Scale(0, p) != r3.Vec{} }

func components(v r3.Vec) []float64 { return []float64{v.X, v.Y, v.Z} }

func vector(v mat.Vector) r3.Vec { return r3.Vec{X: v.AtVec(0), Y: v.AtVec(1), Z: v.AtVec(2)} }
