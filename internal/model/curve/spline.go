package curve

import (
	"math"
	"math/cmplx"
	"sort"

	"linkwise/internal/numeric/taylor"
)

// Through returns the cubic spline through three points or more, whose parameter is
// the length of the chords. An open one has no knot next to either end. A flaw's
// parameters count the points from zero, and a repeated point is [Still].
func Through(points []complex128, closed bool) (*Curve, *Flaw) {
	var extent float64
	for _, p := range points {
		extent = max(extent, cmplx.Abs(p-points[0]))
	}
	n := len(points) - 1
	if n > 2 && cmplx.Abs(points[n]-points[0]) <= meeting*extent {
		points, closed = points[:n], true
	}
	if closed {
		points = append(points[:len(points):len(points)], points[0])
	}
	knots := make([]float64, len(points))
	for i := 1; i < len(points); i++ {
		chord := cmplx.Abs(points[i] - points[i-1])
		if knots[i] = knots[i-1] + chord; chord <= meeting*extent {
			return nil, &Flaw{Kind: Still, T: float64(i), Point: points[i]}
		}
	}
	bends := secondDerivatives(knots, points, closed)
	span := func(t float64) int { return max(0, min(len(knots)-2, sort.SearchFloat64s(knots, t)-1)) }
	c, flaw := newProfile(func(t float64) (x, y taylor.Series) {
		i := span(t)
		h, u := complex(knots[i+1]-knots[i], 0), complex(t-knots[i], 0)
		cubic, square := (bends[i+1]-bends[i])/(6*h), bends[i]/2
		linear := (points[i+1]-points[i])/h - h*(square+h*cubic)
		for k, z := range [...]complex128{points[i] + u*(linear+u*(square+u*cubic)), linear + u*(2*square+3*u*cubic), square + 3*u*cubic, cubic} {
			x[k], y[k] = real(z), imag(z)
		}
		return x, y
	}, knots)
	if flaw != nil {
		number := func(t float64) float64 {
			i := span(t)
			return float64(i) + math.Round((t-knots[i])/(knots[i+1]-knots[i]))
		}
		flaw.T, flaw.Other = number(flaw.T), number(flaw.Other)
	}
	return c, flaw
}

// secondDerivatives returns those of the spline at its knots. The equations are
// diagonally dominant, so each sweep over them at least halves the error.
func secondDerivatives(knots []float64, points []complex128, closed bool) []complex128 {
	n := len(knots) - 1
	width := func(i int) complex128 { return complex(knots[(i+n)%n+1]-knots[(i+n)%n], 0) }
	slope := func(i int) complex128 { return (points[(i+n)%n+1] - points[(i+n)%n]) / width(i) }
	bends := make([]complex128, n+1)
	if n == 2 { // a parabola
		bend := 2 * (slope(1) - slope(0)) / (width(0) + width(1))
		return []complex128{bend, bend, bend}
	}
	for range 200 {
		for i := range n {
			a, b, load := width(i-1), width(i), 6*(slope(i)-slope(i-1))
			switch {
			case closed || i > 1 && i < n-1:
				bends[i] = (load - a*bends[(i+n-1)%n] - b*bends[(i+1)%n]) / (2 * (a + b))
			case i == 1:
				bends[i] = (load*b/(a+b) - (b-a)*bends[2]) / (a + 2*b)
			case i == n-1:
				bends[i] = (load*a/(a+b) - (a-b)*bends[n-2]) / (b + 2*a)
			}
		}
	}
	if bends[n] = bends[0]; !closed {
		bends[0] = bends[1] + (bends[1]-bends[2])*width(0)/width(1)
		bends[n] = bends[n-1] + (bends[n-1]-bends[n-2])*width(n-1)/width(n-2)
	}
	return bends
}
