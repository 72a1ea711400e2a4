// Package prose writes numbers as a reader expects them, and breaks
// text into lines. It knows nothing of mechanisms or of output formats.
package prose

import (
	"math"

	"linkwise/internal/text/words"
)

// None stands in a table for a value that does not exist.
const None = "–"

// Denoise returns v without the digits that are under a ten-millionth of the
// scale, which is the size of a typical value of its kind. Without a finite,
// positive scale it returns v.
func Denoise(v, scale float64) float64 {
	if !(scale > 0) || math.IsInf(scale, 0) {
		return v
	}
	grain := math.Pow(10, math.Floor(math.Log10(scale))-7)
	return math.Round(v/grain) * grain
}

// Number returns v to six significant digits, less those that [Denoise] drops.
func Number(v, scale float64) string { return Digits(Denoise(v, scale), 6) }

// Digits returns v to n significant digits, or a sign if it is not finite.
func Digits(v float64, n int) string {
	switch {
	case math.IsNaN(v):
		return None
	case math.IsInf(v, 1):
		return "∞"
	case math.IsInf(v, -1):
		return "-∞"
	}
	return words.Number(v, n)
}

// Quantity returns v to n significant digits with its unit, as in "5 mm" or "30°".
func Quantity(v float64, n int, unit string) string {
	return words.WithUnit(Digits(v, n), unit)
}

// Residual returns a relative error to three digits, or only a bound on it if
// it is as small as the arithmetic's own rounding.
func Residual(v float64) string {
	if math.Abs(v) < 1e-12 {
		return "under 1e-12"
	}
	return Digits(v, 3)
}

// RoundDown returns the greatest number that is 1, 2 or 5 times a power of ten
// and no more than v, which must be positive.
func RoundDown(v float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(v)))
	for _, lead := range []float64{5, 2} {
		if lead*power <= v {
			return lead * power
		}
	}
	return power
}
