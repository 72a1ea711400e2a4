// Package polyfit finds the polynomial through some points.
package polyfit

import (
	"gonum.org/v1/gonum/floats"

	"linkwise/internal/numeric/span"
)

// Through returns the coefficients, lowest first, of the polynomial that has
// the given vectors as its values, by Newton's divided differences.
func Through(xs []float64, values [][]float64) [][]float64 {
	terms := span.Copy(values)
	for order := 1; order < len(xs); order++ {
		for i := len(xs) - 1; i >= order; i-- {
			floats.Sub(terms[i], terms[i-1])
			floats.Scale(1/(xs[i]-xs[i-order]), terms[i])
		}
	}
	for order := len(xs) - 2; order >= 0; order-- {
		for i := order; i < len(xs)-1; i++ {
			floats.AddScaled(terms[i], -xs[order], terms[i+1])
		}
	}
	return terms
}
