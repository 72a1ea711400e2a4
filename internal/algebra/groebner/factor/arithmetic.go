// This file is the metered arithmetic of factoring: products, exact and long
// division, and Euclid's algorithm in one variable.

package factor

import (
	"iter"
	"math/big"
	"math/bits"
	"slices"

	"linkwise/internal/algebra/poly"
	"linkwise/internal/run/work"
)

// termCost returns the units of work in one operation on a term of f.
func termCost(f poly.Poly) int {
	if f.IsZero() {
		return 0
	}
	c := f.Terms()[len(f.Terms())/2].Coef
	if c.IsInt() {
		return 50 + work.Product(c.Num(), c.Num())
	}
	return 50 + work.GCD(c.Denom())
}

func (s splitter) mul(a, b poly.Poly) poly.Poly {
	terms := len(a.Terms()) * len(b.Terms())
	s.meter.Spend(100 + terms*(termCost(a)+termCost(b)+5*bits.Len(uint(terms))))
	product := a.Mul(b)
	s.meter.Hold(int64(len(product.Terms())) * int64(300+12*a.Ring().Len()))
	return product
}

// subMul returns f - a·b.
func (s splitter) subMul(f, a, b poly.Poly) poly.Poly {
	s.meter.Spend(20 * len(f.Terms()))
	return f.Add(s.mul(a.Neg(), b))
}

// over returns the term a divided by the term b.
func over(a, b poly.Term) poly.Term {
	exps := slices.Clone(a.Exp)
	for v, e := range b.Exp {
		exps[v] -= e
	}
	return poly.Term{Coef: new(big.Rat).Quo(a.Coef, b.Coef), Exp: exps}
}

// quotient returns f/g, and whether g divides f. Both have integer
// coefficients, and g is primitive.
func (s splitter) quotient(f, g poly.Poly) (poly.Poly, bool) {
	var terms []poly.Term
	for rest := f; !rest.IsZero(); {
		if !g.Lead().Exp.Divides(rest.Lead().Exp) {
			return f, false
		}
		t := over(rest.Lead(), g.Lead())
		if !t.Coef.IsInt() || t.Exp.Degree()+g.Degree() > f.Degree() {
			return f, false
		}
		terms = append(terms, t)
		rest = s.subMul(rest, f.Ring().FromTerms([]poly.Term{t}), g)
	}
	return f.Ring().FromTerms(terms), true
}

// divideOut returns f without its factor g, and how often g divided it.
func (s splitter) divideOut(f, g poly.Poly) (poly.Poly, int) {
	for times := 0; ; times++ {
		var divides bool
		if f, divides = s.quotient(f, g); !divides {
			return f, times
		}
	}
}

// divide returns the quotient and remainder of f by g, which involves only the
// first variable of a lexicographic ring.
func (s splitter) divide(f, g poly.Poly) (quotient, rest poly.Poly) {
	quotient = f.Ring().Zero()
	for !f.IsZero() && g.Lead().Exp.Divides(f.Lead().Exp) {
		var terms []poly.Term
		for _, t := range f.Terms() {
			if t.Exp[0] == f.Lead().Exp[0] {
				terms = append(terms, over(t, g.Lead()))
			}
		}
		top := f.Ring().FromTerms(terms)
		quotient, f = quotient.Add(top), s.subMul(f, top, g)
	}
	return quotient, f
}

// inverse returns the inverse of f modulo g, coprime polynomials in one
// variable.
func (s splitter) inverse(f, g poly.Poly) poly.Poly {
	fTimes, gTimes := f.Ring().Int(1), f.Ring().Zero()
	for !g.IsZero() {
		q, rest := s.divide(f, g)
		f, g, fTimes, gTimes = g, rest, gTimes, s.subMul(fTimes, q, gTimes)
	}
	return fTimes.Scale(new(big.Rat).Inv(f.Lead().Coef))
}

// squareFreePart returns the primitive product of the different factors of a
// polynomial in one variable.
func (s splitter) squareFreePart(f poly.Poly) poly.Poly {
	a, b := f, f.Derivative(0)
	for !b.IsZero() {
		_, rest := s.divide(a, b)
		a, b = b, rest.Primitive()
	}
	part, _ := s.divide(f, a)
	return part.Primitive()
}

// subsets yields every choice of one to most of the items, small choices first.
// The slice that it yields is reused.
func subsets[T Power | poly.Poly](items []T, most int) iter.Seq[[]T] {
	return func(yield func([]T) bool) {
		var extend func(chosen, rest []T, more int) bool
		extend = func(chosen, rest []T, more int) bool {
			if more == 0 {
				return yield(chosen)
			}
			for i := range len(rest) - more + 1 {
				if !extend(append(chosen, rest[i]), rest[i+1:], more-1) {
					return false
				}
			}
			return true
		}
		for size := 1; size <= most && extend(nil, items, size); size++ {
		}
	}
}
