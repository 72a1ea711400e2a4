package lsq

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// valley is Rosenbrock's function, with a constant third residual.
type valley struct {
	x, step, trial []float64
	constant       float64
}

func (v *valley) residual(x []float64) []float64 {
	return []float64{10 * (x[1] - x[0]*x[0]), 1 - x[0], v.constant}
}

func (v *valley) cost(x []float64) float64 { return floats.Dot(v.residual(x), v.residual(x)) }
func (v *valley) Cost() float64            { return v.cost(v.x) }
func (v *valley) Accept()                  { v.x = v.trial }
func (v *valley) Reject()                  {}

func (v *valley) Step(damping float64) Step {
	v.step = DenseStep([][]float64{{-20 * v.x[0], -1, 0}, {10, 0, 0}}, v.residual(v.x), damping, nil)
	return Step{Fraction: 1, Negligible: floats.Norm(v.step, 2) < 1e-12}
}

func (v *valley) Try(fraction float64) float64 {
	v.trial = floats.AddScaledTo(make([]float64, 2), v.x, fraction, v.step)
	return v.cost(v.trial)
}

func TestSolveSaysHowItEnded(t *testing.T) {
	for name, c := range map[string]struct {
		options  Options
		constant float64
		want     Status
	}{
		"damped":       {Options{MaxIterations: 200, InitialDamping: 0.1, CostTolerance: 1e-24}, 0, Converged},
		"backtracking": {Options{MaxIterations: 200, Backtracks: 5, CostTolerance: 1e-24}, 0, Converged},
		"no zero":      {Options{MaxIterations: 200, InitialDamping: 0.1, CostTolerance: 1e-24}, 0.01, Stationary},
		"short":        {Options{MaxIterations: 2, InitialDamping: 0.1}, 0, IterationLimit},
		"impatient":    {Options{MaxIterations: 200, InitialDamping: 1e4, MinProgress: 0.9, Patience: 1}, 0, SlowProgress},
	} {
		v := &valley{x: []float64{-1.2, 1}, constant: c.constant}
		got := Solve(v, c.options)
		arrived := math.Hypot(v.x[0]-1, v.x[1]-1) < 1e-7
		if got.Status != c.want || got.Cost != v.Cost() || arrived != (c.want <= Stationary) {
			t.Errorf("%s: %+v at %v, want status %d", name, got, v.x, c.want)
		}
	}
}
