package lsq

import (
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// DenseStep returns the δ that minimises |r + J·δ|² + λ·|x + δ|², for a J with a
// few dense columns. A nil x is zero, which gives the damped step; any other
// draws the unknowns towards zero, as in Tikhonov's regularisation.
func DenseStep(columns [][]float64, residual []float64, lambda float64, x []float64) []float64 {
	n := len(columns)
	normal, right := mat.NewSymDense(n, nil), mat.NewVecDense(n, nil)
	for i, a := range columns {
		if right.SetVec(i, -floats.Dot(a, residual)); x != nil {
			right.SetVec(i, right.AtVec(i)-lambda*x[i])
		}
		for j, b := range columns[:i] {
			normal.SetSym(i, j, floats.Dot(a, b))
		}
		normal.SetSym(i, i, floats.Dot(a, a)*(1+1e-14)+lambda)
	}
	var factor mat.Cholesky
	step := mat.NewVecDense(n, nil)
	if factor.Factorize(normal) {
		// A warning of ill condition is expected at a small λ; the cost judges the step.
		_ = factor.SolveVecTo(step, right)
	}
	return step.RawVector().Data
}
