// This file finds a factor in several variables: it gives values to all but the
// first, factors what is left, and lifts the factors back, degree by degree
// (Wang and Rothschild, Factoring multivariate polynomials over the integers,
// 1975). A repeated factor is lifted as a simple factor of a derivative (Wang
// and Trager, New algorithms for polynomial square-free decomposition, 1979).

package factor

import (
	"math/big"
	"slices"

	"linkwise/internal/algebra/poly"
)

// An image is the factorisation of a polynomial at a point.
type image struct {
	point  []int64 // a value for each variable; the first is unused
	powers []Power
}

// properDivisor returns a divisor of f of lower, positive degree, if there is
// one. Every factor of f must involve its first variable.
func (s splitter) properDivisor(f poly.Poly) (poly.Poly, bool) {
	if f.DegreeIn(0) == 1 {
		return f, false
	}
	// An image may split further than f does, so the best of a few is used.
	var simple []image
	for reach := int64(5); len(simple) < 3; reach += 3 {
		im, ok := s.imageWithin(f, reach)
		if !ok {
			continue
		}
		repeated := slices.DeleteFunc(slices.Clone(im.powers), func(p Power) bool { return p.Exponent == 1 })
		if len(repeated) > 0 {
			// Either f has a repeated factor, or the point is a poor one.
			if divisor, ok := s.liftAny(f, image{im.point, repeated}, len(repeated)); ok {
				return divisor, true
			}
		} else if simple = append(simple, im); len(im.powers) == 1 {
			return f, false
		}
	}
	best := slices.MinFunc(simple, func(a, b image) int { return len(a.powers) - len(b.powers) })
	return s.liftAny(f, best, len(best.powers)/2)
}

// imageWithin returns an image at a random point with coordinates up to reach,
// and false if the degree of f falls there.
func (s splitter) imageWithin(f poly.Poly, reach int64) (image, bool) {
	point, value := make([]int64, f.Ring().Len()), f
	for v := len(point) - 1; v > 0; v-- {
		point[v] = s.random.Int64N(2*reach+1) - reach
		value = s.substitute(value, v, f.Ring().Int(point[v]))
	}
	if value.Degree() < f.DegreeIn(0) {
		return image{}, false
	}
	return image{point, s.powers(value)}, true
}

// substitute returns f with a polynomial in the place of variable v.
func (s splitter) substitute(f poly.Poly, v int, by poly.Poly) poly.Poly {
	sum := f.Ring().Zero()
	for _, c := range slices.Backward(f.Coefficients(v)) {
		sum = s.mul(sum, by).Add(c)
	}
	return sum
}

// shift adds sign times the point to all variables of f but the first.
func (s splitter) shift(f poly.Poly, point []int64, sign int64) poly.Poly {
	for v := 1; v < len(point); v++ {
		f = s.substitute(f, v, f.Ring().Var(v).Add(f.Ring().Int(sign*point[v])))
	}
	return f
}

// liftAny returns a divisor of f whose image is the product of up to most of the
// image's factors, all of one multiplicity, if there is such a divisor.
func (s splitter) liftAny(f poly.Poly, im image, most int) (poly.Poly, bool) {
	shifted := s.shift(f, im.point, 1)
	for chosen := range subsets(im.powers, most) {
		s.meter.Spend(100)
		if slices.ContainsFunc(chosen, func(p Power) bool { return p.Exponent != chosen[0].Exponent }) {
			continue
		}
		start, multiple := f.Ring().Int(1), shifted
		for _, p := range chosen {
			start = s.mul(start, p.Base)
		}
		for range chosen[0].Exponent - 1 {
			multiple = multiple.Derivative(0)
		}
		divisor, ok := s.lift(multiple, start)
		if !ok {
			continue
		}
		divisor = s.shift(divisor, im.point, -1).Primitive()
		for _, base := range s.content(divisor) {
			divisor, _ = s.divideOut(divisor, base)
		}
		if _, divides := s.quotient(f, divisor); divides {
			return divisor, true
		}
	}
	return f, false
}

// layers returns the n parts of f by degree in all variables but the first, or
// as many more as f has.
func layers(f poly.Poly, n int) []poly.Poly {
	terms := make([][]poly.Term, n)
	for _, t := range f.Terms() {
		d := t.Exp[1:].Degree()
		terms = append(terms, make([][]poly.Term, max(0, d+1-len(terms)))...)
		terms[d] = append(terms[d], t)
	}
	parts := make([]poly.Poly, len(terms))
	for d := range parts {
		parts[d] = f.Ring().FromTerms(terms[d])
	}
	return parts
}

// lift seeks u and v, each with f's leading coefficient c, such that u·v = c·f
// and u is a multiple of start when all variables but the first are zero. It
// returns u, and false if there is plainly none.
func (s splitter) lift(f, start poly.Poly) (poly.Poly, bool) {
	x, degree := f.Ring().Var(0), f.DegreeIn(0)
	lead := f.Coefficients(0)[degree]
	goal := layers(s.mul(lead, f), 1)
	u := layers(s.mul(lead, x.Pow(start.Degree())), len(goal))
	v := layers(s.mul(lead, x.Pow(degree-start.Degree())), len(goal))
	u[0] = start.Scale(new(big.Rat).Quo(u[0].Lead().Coef, start.Lead().Coef))
	v[0], _ = s.divide(goal[0], u[0])
	inverse := s.inverse(v[0], u[0])
	whole, uDegree, vDegree := u[0], 0, 0
	for d := 1; d < len(goal); d++ {
		defect := goal[d]
		for i := range d + 1 {
			defect = s.subMul(defect, u[i], v[d-i])
		}
		_, uStep := s.divide(s.mul(defect, inverse), u[0])
		vStep, _ := s.divide(s.subMul(defect, uStep, v[0]), u[0])
		if u[d] = u[d].Add(uStep); !u[d].IsZero() {
			whole, uDegree = whole.Add(u[d]), d
		}
		if v[d] = v[d].Add(vStep); !v[d].IsZero() {
			vDegree = d
		}
		if uDegree+vDegree >= len(goal) {
			return f, false
		}
	}
	return whole, true
}
