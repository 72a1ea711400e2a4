// This file puts things in the place of variables (polynomials, numbers, the
// variables of another ring) and differentiates.

package poly

import (
	"fmt"
	"math/big"
	"slices"
)

// In returns p as a polynomial of r, matching variables by name. It panics if
// p involves a variable that r lacks.
func (p Poly) In(r *Ring) Poly {
	if p.ring.Equal(r) {
		return Poly{r, p.terms}
	}
	n := r.Len()
	terms := make([]Term, len(p.terms))
	exps := make(Monomial, n*len(terms))
	for k, t := range p.terms {
		terms[k] = Term{t.Coef, exps[k*n : (k+1)*n : (k+1)*n]}
	}
	for _, i := range p.Variables() {
		j, ok := r.index[p.ring.names[i]]
		if !ok {
			panic(fmt.Sprintf("poly: the ring has no variable %q", p.ring.names[i]))
		}
		for k, t := range p.terms {
			terms[k].Exp[j] = t.Exp[i]
		}
	}
	return r.FromTerms(terms)
}

// Coefficients returns p as a polynomial in variable i: element k is the
// coefficient of its kth power, and is free of it.
func (p Poly) Coefficients(i int) []Poly {
	coefs := slices.Repeat([]Poly{p.ring.Zero()}, p.DegreeIn(i)+1)
	for _, t := range p.terms {
		m, k := t.Exp, t.Exp[i]
		if k > 0 {
			m = slices.Clone(m)
			m[i] = 0
		}
		coefs[k].terms = append(coefs[k].terms, Term{t.Coef, m})
	}
	return coefs
}

// Substitute returns p with q, of the same ring, in the place of variable i.
func (p Poly) Substitute(i int, q Poly) Poly {
	coefs := p.Coefficients(i)
	sum := coefs[len(coefs)-1]
	for _, c := range slices.Backward(coefs[:len(coefs)-1]) {
		sum = sum.Mul(q).Add(c)
	}
	return sum
}

// Derivative returns the partial derivative of p by variable i.
func (p Poly) Derivative(i int) Poly {
	var terms []Term
	for _, t := range p.terms {
		if e := t.Exp[i]; e > 0 {
			m := slices.Clone(t.Exp)
			m[i]--
			terms = append(terms, Term{mul(t.Coef, big.NewRat(int64(e), 1)), m})
		}
	}
	return Poly{p.ring, terms}
}

// Eval returns the value of p at a point, in floating point.
func (p Poly) Eval(point []complex128) complex128 {
	var sum complex128
	for _, t := range p.terms {
		c, _ := t.Coef.Float64()
		product := complex(c, 0)
		for i, e := range t.Exp {
			for range e {
				product *= point[i]
			}
		}
		sum += product
	}
	return sum
}
