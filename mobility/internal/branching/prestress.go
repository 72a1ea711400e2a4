package branching

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"linkwise/internal/numeric/span"
	"linkwise/mobility/internal/closure"
	"linkwise/mobility/internal/threshold"
)

// prestressStable reports whether the stress of the forms' trace is definite, and stays so
// under errors in the dimensions. The cone's noise allows for the worst that conditioning
// could do in any direction, which hides the softest modes of a long chain or a slender
// tensegrity. So here the errors are made, and their effect on those modes is measured.
func (x *search) prestressStable() bool {
	k := len(x.null)
	if k > threshold.MostFormDimension {
		return false
	}
	pivots := x.Pivots(x.null)
	x.Evaluate(x.q)
	x.Solver.Factor(0, pivots)
	stress := x.secondDerivatives(x.chart.axes)
	x.ProjectOnCokernel(stress)
	if normalise(stress) < x.RankTolerance() {
		return false
	}
	floats.Scale(1/span.Length(stress), stress)
	form := x.formMatrix(stress, x.chart.rows(), x.RankTolerance())
	var eigen mat.EigenSym
	if form == nil || !eigen.Factorize(mat.NewSymDense(k, form.RawMatrix().Data), true) || slices.Min(eigen.Values(nil)) < x.RankTolerance() {
		return false
	}
	var vectors mat.Dense
	var soft [][]float64
	eigen.VectorsTo(&vectors)
	for i, value := range eigen.Values(nil) {
		if value < threshold.CloseCall*x.cone.Noise {
			soft = append(soft, span.Combine(x.chart.axes, mat.Col(nil, i, &vectors)))
		}
	}
	written := stiffnesses(x.System, x.q, pivots, stress, soft)
	for range threshold.Trials {
		for i, value := range stiffnesses(x.Perturbed(x.RankTolerance(), x.rng).NewSystem(), x.q, pivots, stress, soft) {
			if !(math.Abs(value-written[i]) < written[i]/2) {
				return false
			}
		}
	}
	return true
}

// stiffnesses returns a stress's form along some steps, once both have been fitted to the system.
func stiffnesses(s *closure.System, q []float64, pivots []int, stress []float64, steps [][]float64) (values []float64) {
	s.Evaluate(q)
	s.Solver.Factor(0, pivots)
	stress, second := slices.Clone(stress), make([]float64, len(stress))
	s.ProjectOnCokernel(stress)
	for _, step := range span.Copy(steps) {
		s.Solver.Refine(step, nil, 3)
		s.SecondDerivative(second, step)
		values = append(values, floats.Dot(stress, second))
	}
	return values
}
