package curve

import (
	"math"
	"math/cmplx"
	"slices"
)

// Rounding returns the decimal place to which a spline's points were rounded, if that
// makes it ripple, and otherwise zero. Points that are out by ±q/2 in turn, h apart, give
// a spline the curvature 6q/h². It ripples if that is much of its greatest curvature,
// and its bend does reverse at many of the points.
func (c *Curve) Rounding(points []complex128) float64 {
	const fewestReversals, reversalsPerPoint, share = 10, 0.1, 0.5
	var reversals, sharpest float64
	for i, f := range c.samples[1:] {
		if sharpest = max(sharpest, math.Abs(f.Turn)); f.Turn*c.samples[i].Turn < 0 {
			reversals++
		}
	}
	n := float64(len(points))
	// A curve that is straight but for its ripple has no sharp bend, and nothing to mislead.
	if reversals < max(fewestReversals, reversalsPerPoint*n) || sharpest*c.extent < 1 {
		return 0
	}
	// A place near the spacing is that of points chosen as round numbers.
	spacing := c.Length / n
	for power := math.Floor(math.Log10(spacing / 5)); 6*math.Pow(10, power)/(spacing*spacing) > share*sharpest; power-- {
		place := math.Pow(10, power)
		if !slices.ContainsFunc(points, func(p complex128) bool {
			p /= complex(place, 0)
			return cmplx.Abs(p-complex(math.Round(real(p)), math.Round(imag(p)))) > 1e-3
		}) {
			return place
		}
	}
	return 0
}
