package modes

// Counting the solutions exactly, without finding them: the complex ones in a
// prime field, and the real ones over the rationals where that is cheap.

import (
	"context"
	"math/big"
	"slices"
	"strconv"

	"linkwise/internal/algebra/groebner"
	"linkwise/internal/algebra/poly"
	"linkwise/internal/algebra/symbolic"
	"linkwise/internal/run/work"
	"linkwise/mobility/internal/algebra"
)

// solutionCount is the solution set in a prime field.
type solutionCount struct {
	dimension int
	distinct  int  // in dimension zero or less
	loose     bool // some constants were taken as unrelated
}

// countSolutions counts in the nth prime field. It may fail as [algebra.LacksField] tells.
func countSolutions(ctx context.Context, budget *work.Budget, s *algebra.System, n int) (first solutionCount, err error) {
	for signs, choices := uint(0), uint(1); signs < choices; signs++ {
		image, err := s.Modulo(ctx, budget, n, signs)
		if err != nil {
			return first, err
		}
		if choices, err = image.SignChoices(); err != nil {
			return first, err
		}
		basis, err := groebner.Compute(ctx, budget, groebner.Ideal{Ring: image.Ring, Prime: image.Prime, Polys: append(image.Of(s.Equations()...), image.Extension...)})
		if err != nil {
			return first, err
		}
		c := solutionCount{dimension: basis.Dimension(), loose: image.Loose}
		if c.dimension == 0 {
			if c.distinct, err = basis.DistinctSolutions(ctx, budget); err != nil {
				return first, err
			}
			c.distinct /= 1 + len(image.Extension)
		}
		if signs > 0 && c != first {
			return first, algebra.ErrUnsigned
		}
		first = c
	}
	return first, nil
}

// mostProved bounds the degree of the polynomial whose real roots are counted.
const mostProved = 48

// countReal returns the number of distinct real solutions, and whether it is
// proved. The system has about so many complex ones.
//
// Each square root among the constants is made the square of a new unknown,
// which keeps just its positive value and doubles the real solutions. If the
// least polynomial of a linear form then has the degree of the whole ideal, its
// real roots and the real solutions are one to one.
func countReal(ctx context.Context, budget *work.Budget, s *algebra.System, solutions int) (count int, proved bool, err error) {
	names := s.Ring.Names()
	var roots []int
	for i := s.Unknowns; i < len(names) && solutions > 0; i++ {
		if kind := s.Symbols[i].Kind; kind == symbolic.Root {
			roots, solutions = append(roots, i), min(4*solutions, mostProved+1)
		} else if kind != symbolic.Reciprocal {
			return 0, false, nil
		}
	}
	if s.Doubtful || solutions > mostProved {
		return 0, false, nil
	}
	first := len(names)
	for k := range roots {
		names = append(names, "u"+strconv.Itoa(k))
	}
	ring := poly.NewRing(poly.DegRevLex(), append(names, "t")...)
	form, polys := ring.Var(len(names)), slices.Concat(s.Equations(), s.Relations)
	for i := range names {
		form = form.Sub(ring.Var(i).Mul(ring.Int(int64(1 + (i*i+3*i)%23))))
	}
	for k, i := range roots {
		polys = append(polys, ring.Var(first+k).Pow(2).Sub(ring.Var(i)))
	}
	basis, err := groebner.Compute(ctx, budget, groebner.Ideal{Ring: ring, Polys: append(polys, form)})
	if err != nil || basis.Certainty != groebner.Proved {
		return 0, false, err
	}
	if basis.Dimension() != 0 || solutions == 0 {
		return 0, basis.IsUnit(), nil
	}
	line, err := groebner.Eliminate(ctx, budget, basis.Ideal, poly.NewRing(poly.DegRevLex(), "t"))
	if err != nil || line.Certainty != groebner.Proved || line.Degree() != basis.Degree() {
		return 0, false, err
	}
	err = work.Run(ctx, budget, func(meter *work.Meter) { count = realRoots(meter, line.Polys[0]) })
	return count >> len(roots), err == nil, err
}

// realRoots returns the number of distinct real roots of a polynomial in one
// variable, by Sturm's theorem.
func realRoots(meter *work.Meter, f poly.Poly) (count int) {
	// positive scales a polynomial to small whole coefficients, keeping its signs.
	positive := func(p poly.Poly) poly.Poly {
		q := p.Primitive()
		if !p.IsZero() && q.Lead().Coef.Sign() != p.Lead().Coef.Sign() {
			return q.Neg()
		}
		return q
	}
	x := f.Ring().Var(0)
	for a, b := positive(f), positive(f.Derivative(0)); !b.IsZero(); a, b = b, positive(a.Neg()) {
		// A pair whose degrees differ by an odd number has a change of sign at one end only.
		if (a.Degree()-b.Degree())%2 == 1 {
			count += a.Lead().Coef.Sign() * b.Lead().Coef.Sign()
		}
		lead := b.Lead().Coef
		for !a.IsZero() && a.Degree() >= b.Degree() {
			words := 1 + a.Lead().Coef.Num().BitLen()/64
			meter.Spend(len(a.Terms()) * (1000 + 10*words*words))
			by := new(big.Rat).Mul(a.Lead().Coef, big.NewRat(int64(lead.Sign()), 1))
			a = a.Scale(new(big.Rat).Abs(lead)).Sub(b.Mul(x.Pow(a.Degree() - b.Degree())).Scale(by))
		}
	}
	return count
}
