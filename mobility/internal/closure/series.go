package closure

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/mobility/internal/threshold"
)

// ObstructionOrder returns the order at which a motion that starts in the given
// direction of the null space must open a loop; or zero if it cannot tell. The
// system must be evaluated at a closed pose, and the pinned columns must be
// pivots of the whole null space.
//
// A loop is the product of exp(xᵢ(t)·Sᵢ) over its screws (Müller 2016). With the
// pinned xᵢ linear in t, the others are solved for power by power, and the first
// coefficient with a part in the cokernel is the obstruction.
func (s *System) ObstructionOrder(direction []float64, pinned []int) int {
	if !s.expandable() {
		return 0
	}
	s.Solver.Factor(0, pinned)
	x := [][]float64{make([]float64, len(direction)), direction}
	loops := make([]loopSeries, len(s.Loops))
	for i := range loops {
		loops[i] = s.newLoopSeries(i)
		loops[i].expand(x)
	}
	residual, noise := make([]float64, len(s.Residual)), threshold.RoundOff/100
	for order := 2; order <= threshold.MostOrder && order*order*len(direction) <= threshold.SeriesWork; order++ {
		x = append(x, make([]float64, len(direction)))
		for i := range loops {
			loops[i].expand(x).write(residual[6*i:])
		}
		scale := max(1, floats.Norm(residual, math.Inf(1)))
		floats.Scale(-1, residual)
		s.Solver.Refine(x[order], residual, 3)
		for i := range loops {
			loops[i].expand(x).write(residual[6*i:])
		}
		// Errors in the dimensions show by the first few orders. After those, whatever
		// stands far clear of the earlier coefficients is the mechanism's own.
		left := floats.Norm(residual, math.Inf(1)) / scale
		if left > s.RankTolerance() || order > 4 && left > 1e3*noise {
			return order
		}
		noise = max(noise, left)
	}
	return 0
}

// expandable reports whether every joint is a chain, and every relation linear in the steps.
func (s *System) expandable() bool {
	for _, c := range s.conditions {
		if r, ok := c.(*Relation); !ok || slices.ContainsFunc(r.Terms, func(t model.Term) bool { return s.Model.Variables[t.Variable].Ball }) {
			return false
		}
	}
	return !slices.ContainsFunc(s.Model.Joints, func(j model.Joint) bool { return j.Chain() == nil })
}

// coefficient is the top three rows of one coefficient of a series of homogeneous
// matrices. The last row is (0, 0, 0, 1) in the first and zero in the others.
type coefficient [3][4]float64

var unit = coefficient{{1}, {0, 1}, {0, 0, 1}}

// addProduct adds factor·a·b, where corner is the last entry of b's last row.
func (c *coefficient) addProduct(factor float64, a, b *coefficient, corner float64) {
	for i := range c {
		for j := range c[i] {
			c[i][j] += factor * (a[i][0]*b[0][j] + a[i][1]*b[1][j] + a[i][2]*b[2][j])
		}
		c[i][3] += factor * a[i][3] * corner
	}
}

func (c coefficient) write(dst []float64) {
	put(dst, r3.Vec{X: (c[2][1] - c[1][2]) / 2, Y: (c[0][2] - c[2][0]) / 2, Z: (c[1][0] - c[0][1]) / 2}, r3.Vec{X: c[0][3], Y: c[1][3], Z: c[2][3]})
}

// loopSeries has a factor for each screw of a loop, in order.
type loopSeries []seriesFactor

type seriesFactor struct {
	column int
	screw  coefficient
	// own is the series of exp(x·S), and product that of the factors up to this one.
	own, product []coefficient
}

func (s *System) newLoopSeries(index int) (loop loopSeries) {
	b := &s.Jacobian.Blocks[index]
	for _, c := range s.Loops[index].Crossings {
		first := len(loop)
		for k := first; k < first+s.Model.Joints[c.Joint].Freedoms; k++ {
			v := b.Column(k)
			hat := coefficient{{0, -v[2], v[1], v[3]}, {v[2], 0, -v[0], v[4]}, {-v[1], v[0], 0, v[5]}}
			loop = append(loop, seriesFactor{b.Columns[k], hat, []coefficient{unit}, []coefficient{unit}})
		}
		if !c.Forward {
			slices.Reverse(loop[first:])
		}
	}
	return loop
}

// expand works out the coefficients of the highest order that x has, and returns
// that of the whole product.
func (l loopSeries) expand(x [][]float64) coefficient {
	n := len(x) - 1
	corner := func(order int) float64 { return float64(1 - min(order, 1)) }
	for i := range l {
		f := &l[i]
		var own, product coefficient
		for m := 1; m <= n; m++ { // E′ = x′·S·E
			own.addProduct(float64(m)*x[m][f.column]/float64(n), &f.screw, &f.own[n-m], corner(n-m))
		}
		if f.own = append(f.own[:n], own); i == 0 {
			product = own
		}
		for m := 0; m <= n && i > 0; m++ {
			product.addProduct(1, &l[i-1].product[m], &f.own[n-m], corner(n-m))
		}
		f.product = append(f.product[:n], product)
	}
	return l[len(l)-1].product[n]
}
