// This file separates polynomials into monomials and coefficients, which the
// engine keeps apart, and puts them together again.

package groebner

import (
	"fmt"
	"math/big"

	"linkwise/internal/algebra/groebner/f4"
	"linkwise/internal/algebra/groebner/modular"
	"linkwise/internal/algebra/poly"
	"linkwise/internal/run/work"
)

// inRing returns the polynomials that are not zero, brought into a ring.
func inRing(ring *poly.Ring, polys []poly.Poly) []poly.Poly {
	var list []poly.Poly
	for _, p := range polys {
		if !p.IsZero() {
			list = append(list, p.In(ring))
		}
	}
	return list
}

func supportsOf(polys []poly.Poly) []f4.Support {
	supports := make([]f4.Support, len(polys))
	for i, p := range polys {
		supports[i] = make(f4.Support, len(p.Terms()))
		for k, t := range p.Terms() {
			supports[i][k] = t.Exp
		}
	}
	return supports
}

func leadsOf(supports []f4.Support) []poly.Monomial {
	leads := make([]poly.Monomial, len(supports))
	for i, support := range supports {
		leads[i] = support[0]
	}
	return leads
}

// residuesOf returns the coefficients modulo a prime of the caller's choice.
func residuesOf(m *work.Meter, prime modular.Prime, polys []poly.Poly) [][]uint32 {
	if !prime.Valid() {
		m.Fail(fmt.Errorf("%d is not a prime below 2^31", prime))
	}
	residues := make([][]uint32, len(polys))
	for i, p := range polys {
		residues[i] = make([]uint32, len(p.Terms()))
		for k, t := range p.Terms() {
			var ok bool
			if residues[i][k], ok = prime.Rat(t.Coef); !ok {
				m.Fail(fmt.Errorf("the prime %d divides the denominator of %v", prime, t.Coef))
			}
		}
		m.Spend(20 * len(p.Terms()))
	}
	return residues
}

// integersOf returns the coefficients of each polynomial times their least
// common denominator.
func integersOf(m *work.Meter, polys []poly.Poly) [][]big.Int {
	integers := make([][]big.Int, len(polys))
	var quotient, rest big.Int
	for i, p := range polys {
		den := big.NewInt(1)
		for _, t := range p.Terms() {
			if t.Coef.IsInt() {
				continue
			}
			if quotient.QuoRem(den, t.Coef.Denom(), &rest); rest.Sign() != 0 {
				m.Spend(work.GCD(den))
				den.Mul(den, quotient.Quo(t.Coef.Denom(), rest.GCD(nil, nil, &rest, t.Coef.Denom())))
			}
		}
		integers[i] = make([]big.Int, len(p.Terms()))
		for k, t := range p.Terms() {
			quotient.QuoRem(den, t.Coef.Denom(), &rest)
			m.Spend(50 + 3*work.Product(&quotient, t.Coef.Num()))
			integers[i][k].Mul(&quotient, t.Coef.Num())
		}
	}
	return integers
}

// monicModulo returns integer polynomials made monic modulo a prime, and false
// if it divides a first coefficient.
func monicModulo(m *work.Meter, prime modular.Prime, polys [][]big.Int) ([][]uint32, bool) {
	residues := make([][]uint32, len(polys))
	for i, coefs := range polys {
		residues[i] = make([]uint32, len(coefs))
		for k := range coefs {
			residues[i][k] = prime.Int(&coefs[k])
		}
		if residues[i][0] == 0 {
			return nil, false
		}
		prime.Scale(residues[i], prime.Inv(residues[i][0]))
		m.Spend(100 + len(coefs)*(10+coefs[0].BitLen()/20))
	}
	return residues, true
}

// withScale puts a scale in front of each polynomial, as f4.Divide asks.
func withScale[C uint32 | big.Int](polys [][]C, scale C) [][]C {
	scaled := make([][]C, len(polys))
	for i, coefs := range polys {
		scaled[i] = append([]C{scale}, coefs...)
	}
	return scaled
}

// fromResidues returns the polynomial with the given monomials and residues.
func fromResidues(ring *poly.Ring, support f4.Support, residues []uint32) poly.Poly {
	terms, coefs := make([]poly.Term, len(support)), make([]big.Rat, len(support))
	for k, exp := range support {
		coefs[k].Num().SetUint64(uint64(residues[k]))
		terms[k] = poly.Term{Coef: &coefs[k], Exp: exp}
	}
	return ring.FromTerms(terms)
}

// fromFractions returns the polynomial with the given monomials, whose
// coefficients are nums divided by den > 0.
func fromFractions(m *work.Meter, ring *poly.Ring, support f4.Support, nums []big.Int, den *big.Int) poly.Poly {
	terms, coefs := make([]poly.Term, len(support)), make([]big.Rat, len(support))
	for k, exp := range support {
		terms[k] = poly.Term{Coef: &coefs[k], Exp: exp}
		if den.BitLen() == 1 {
			coefs[k].Num().Set(&nums[k])
		} else {
			m.Spend(work.GCD(den))
			coefs[k].SetFrac(&nums[k], den)
		}
	}
	return ring.FromTerms(terms)
}
