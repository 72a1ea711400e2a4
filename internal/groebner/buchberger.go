// This file is Buchberger's algorithm.

package groebner

import (
	"math/big"
	"slices"

	"linkwise/internal/groebner/modular"
	"linkwise/internal/groebner/work"
	"linkwise/internal/poly"
)

func residues(prime modular.Prime, p poly.Poly) poly.Poly {
	if prime == 0 {
		return p
	}
	terms := slices.Clone(p.Terms())
	for i := range terms {
		c, _ := prime.Rat(terms[i].Coef)
		terms[i].Coef = big.NewRat(int64(c), 1)
	}
	return p.Ring().FromTerms(terms)
}

func shifted(g poly.Poly, to poly.Term) poly.Poly {
	m := slices.Clone(to.Exp)
	for i := range m {
		m[i] -= g.Lead().Exp[i]
	}
	return g.Mul(g.Ring().FromTerms([]poly.Term{{Coef: to.Coef, Exp: m}}))
}

func remainder(m *work.Meter, prime modular.Prime, p poly.Poly, by []poly.Poly) poly.Poly {
	p = residues(prime, p)
	for k := 0; k < len(p.Terms()); {
		t := p.Terms()[k]
		if i := slices.IndexFunc(by, func(g poly.Poly) bool { return g.Lead().Exp.Divides(t.Exp) }); i >= 0 {
			m.Spend(300 * len(p.Terms()))
			p = residues(prime, p.Sub(shifted(by[i], t)))
		} else {
			k++
		}
	}
	return p
}

func buchberger(m *work.Meter, ideal Ideal) *Basis {
	type pair struct {
		f, g poly.Poly
		lcm  poly.Monomial
	}
	var basis []poly.Poly
	var pairs []pair
	add := func(p poly.Poly) {
		if p = residues(ideal.Prime, remainder(m, ideal.Prime, p, basis).Monic()); p.IsZero() {
			return
		}
		for _, g := range basis {
			lcm := slices.Clone(p.Lead().Exp)
			for i, e := range g.Lead().Exp {
				lcm[i] = max(lcm[i], e)
			}
			if lcm.Degree() < p.Lead().Exp.Degree()+g.Lead().Exp.Degree() {
				pairs = append(pairs, pair{p, g, lcm})
			}
		}
		basis = append(slices.DeleteFunc(basis, func(g poly.Poly) bool { return p.Lead().Exp.Divides(g.Lead().Exp) }), p)
		slices.SortStableFunc(pairs, func(a, b pair) int { return ideal.Ring.Compare(a.lcm, b.lcm) })
	}
	for _, p := range ideal.Polys {
		add(p.In(ideal.Ring))
	}
	for len(pairs) > 0 {
		s := pairs[0]
		pairs = pairs[1:]
		top := poly.Term{Coef: big.NewRat(1, 1), Exp: s.lcm}
		add(shifted(s.f, top).Sub(shifted(s.g, top)))
	}
	slices.SortFunc(basis, func(a, b poly.Poly) int { return ideal.Ring.Compare(a.Lead().Exp, b.Lead().Exp) })
	for i := range basis {
		basis[i] = remainder(m, ideal.Prime, basis[i], basis[:i])
	}
	return &Basis{Ideal{ideal.Ring, ideal.Prime, basis}, Proved}
}
