package ink

// Plane geometry that figures share.

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

// Polar returns the vector of a length and direction.
func Polar(length, angle float64) r2.Vec {
	sin, cos := math.Sincos(angle)
	return At(length*cos, length*sin)
}

// Across returns v turned a quarter turn anticlockwise.
func Across(v r2.Vec) r2.Vec { return At(-v.Y, v.X) }

// Between returns the point that is the share t of the way from a to b.
func Between(a, b r2.Vec, t float64) r2.Vec { return r2.Add(a, r2.Scale(t, r2.Sub(b, a))) }

// Distance returns the distance from p to the segment from a to b.
func Distance(p, a, b r2.Vec) float64 {
	var t float64
	if along := r2.Sub(b, a); along != (r2.Vec{}) {
		t = min(1, max(0, r2.Dot(r2.Sub(p, a), along)/r2.Norm2(along)))
	}
	return math.Sqrt(r2.Norm2(r2.Sub(p, Between(a, b, t))))
}

// Bounds returns the smallest box around the points.
func Bounds(points ...r2.Vec) r2.Box {
	if len(points) == 0 {
		return r2.Box{}
	}
	b := r2.Box{Min: points[0], Max: points[0]}
	for _, p := range points {
		b.Min, b.Max = At(min(b.Min.X, p.X), min(b.Min.Y, p.Y)), At(max(b.Max.X, p.X), max(b.Max.Y, p.Y))
	}
	return b
}

// Around returns the box of a size that is centred on a point.
func Around(centre, size r2.Vec) r2.Box {
	half := r2.Scale(0.5, size)
	return r2.Box{Min: r2.Sub(centre, half), Max: r2.Add(centre, half)}
}
