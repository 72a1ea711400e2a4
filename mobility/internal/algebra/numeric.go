package algebra

// Between the system and floating point: a pose as a solution, and the value of
// a polynomial there.

import (
	"math"

	"linkwise/internal/algebra/poly"
	"linkwise/mobility/internal/closure"
)

// Evaluate returns a polynomial of the system's ring at the given values of the
// unknowns, and the sum of the sizes of its terms.
func (s *System) Evaluate(p poly.Poly, point []float64) (x, size float64) {
	for _, t := range p.Terms() {
		y, _ := t.Coef.Float64()
		for i, power := range t.Exp {
			factor := s.Symbols[i].Approx
			if i < len(point) {
				factor = point[i]
			}
			for range power {
				y *= factor
			}
		}
		x, size = x+y, size+math.Abs(y)
	}
	return x, size
}

// Point returns the values that the unknowns have in a pose.
func (s *System) Point(state *closure.State) []float64 {
	point := make([]float64, s.Unknowns)
	for i, read := range s.readings {
		point[i] = read(state)
	}
	return point
}
