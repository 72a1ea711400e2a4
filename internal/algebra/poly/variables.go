// This file treats variables one by one: it carries them to another ring,
// collects their powers and differentiates by them.

package poly

import (
	"fmt"
	"math/big"
	"slices"
)

// In returns p as a polynomial of r, matching variables by name. It panics if
// p involves a variable that r lacks.
func (p Poly) In(r *Ring) Poly {
	if p.ring.equal(r) {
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
