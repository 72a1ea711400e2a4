// This file factors in one variable: modulo a prime, then modulo a power of it
// by Hensel's lemma, and then over the integers by trying products of those
// factors (Zassenhaus, On Hensel factorization I, 1969).

package factor

import (
	"math/big"
	"slices"

	"linkwise/internal/algebra/groebner/modular"
	"linkwise/internal/algebra/poly"
)

// primesTried is the number of primes among which the best is chosen.
const primesTried = 5

// univariate returns the different irreducible factors of a primitive
// polynomial in a ring of one variable.
func (s splitter) univariate(f poly.Poly) []poly.Poly {
	var prime modular.Prime
	var best []modular.Poly
	// Bit d of possible is set while a factor of degree d > 0 is not ruled out.
	possible, squareFree := big.NewInt(-2), false
	for p, tried := modular.Prime(modular.Limit), 0; tried < primesTried && f.Degree() > 1; {
		p, _ = modular.Below(p, 1)
		s.meter.Spend(3000 + 10*f.Degree()*f.Degree())
		a := residues(p, f)
		if len(a) <= f.Degree() || len(p.GCD(a, p.Derivative(a))) > 1 {
			if !squareFree {
				f, squareFree = s.squareFreePart(f), true
			}
			continue
		}
		factors := s.factorModulo(p, a)
		if tried++; best == nil || len(factors) < len(best) {
			prime, best = p, factors
		}
		sums := big.NewInt(1)
		for _, factor := range factors {
			sums.Or(sums, new(big.Int).Lsh(sums, uint(len(factor)-1)))
		}
		if possible.And(possible, sums).TrailingZeroBits() == uint(f.Degree()) {
			return []poly.Poly{f}
		}
	}
	if f.Degree() == 1 {
		return []poly.Poly{f}
	}
	lifted, modulus := s.hensel(f, prime, best)
	return s.recombine(f, lifted, modulus)
}

// residues returns an integer polynomial in one variable modulo a prime.
func residues(p modular.Prime, f poly.Poly) modular.Poly {
	a := make([]uint32, f.Degree()+1)
	for _, t := range f.Terms() {
		a[t.Exp[0]] = p.Int(t.Coef.Num())
	}
	return modular.Trim(a)
}

// integers returns a polynomial whose coefficients are scale times the residues.
func integers(ring *poly.Ring, a modular.Poly, scale *big.Int) poly.Poly {
	terms := make([]poly.Term, len(a))
	for i, c := range a {
		n := big.NewInt(int64(c))
		terms[i] = poly.Term{Coef: new(big.Rat).SetInt(n.Mul(n, scale)), Exp: poly.Monomial{int32(i)}}
	}
	return ring.FromTerms(terms)
}

// mapped returns the integer polynomial f with each coefficient changed.
func mapped(f poly.Poly, change func(c *big.Int) *big.Int) poly.Poly {
	terms := slices.Clone(f.Terms())
	for i, t := range terms {
		terms[i].Coef = new(big.Rat).SetInt(change(new(big.Int).Set(t.Coef.Num())))
	}
	return f.Ring().FromTerms(terms)
}

// product returns f's leading coefficient times the factors, with coefficients
// of least magnitude modulo modulus.
func (s splitter) product(f poly.Poly, factors []poly.Poly, modulus *big.Int) poly.Poly {
	half := new(big.Int).Rsh(modulus, 1)
	product := f.Ring().Const(f.Lead().Coef)
	for _, factor := range factors {
		product = mapped(s.mul(product, factor), func(c *big.Int) *big.Int {
			return c.Sub(c.Mod(c.Add(c, half), modulus), half)
		})
	}
	return product
}

// hensel lifts the monic factors of f modulo p to a power of p, which it returns
// too. That power is above twice Mignotte's bound on the coefficients of any
// factor that is scaled to f's leading coefficient.
func (s splitter) hensel(f poly.Poly, p modular.Prime, factors []modular.Poly) ([]poly.Poly, *big.Int) {
	bits := 0
	for _, t := range f.Terms() {
		bits = max(bits, t.Coef.Num().BitLen())
	}
	bits += 2*f.Degree() + 2
	// The weights split a defect into partial fractions over the factors.
	lifted, weights := make([]poly.Poly, len(factors)), make([]modular.Poly, len(factors))
	for i, factor := range factors {
		lifted[i] = integers(f.Ring(), factor, big.NewInt(1))
		others, _ := p.Divide(residues(p, f), factor)
		order := new(big.Int).Exp(big.NewInt(int64(p)), big.NewInt(int64(len(factor)-1)), nil)
		weights[i] = s.powMod(p, others, order.Sub(order, big.NewInt(2)), factor)
	}
	modulus := big.NewInt(int64(p))
	for modulus.BitLen() <= bits {
		next := new(big.Int).Mul(modulus, big.NewInt(int64(p)))
		defect := residues(p, mapped(f.Sub(s.product(f, lifted, next)), func(c *big.Int) *big.Int { return c.Quo(c, modulus) }))
		for i, factor := range factors {
			lifted[i] = lifted[i].Add(integers(f.Ring(), s.mulMod(p, defect, weights[i], factor), modulus))
		}
		modulus = next
	}
	return lifted, modulus
}

// recombine returns the irreducible factors of f, given those modulo modulus.
func (s splitter) recombine(f poly.Poly, lifted []poly.Poly, modulus *big.Int) []poly.Poly {
	for chosen := range subsets(lifted, len(lifted)/2) {
		candidate := s.product(f, chosen, modulus).Primitive()
		if rest, divides := s.quotient(f, candidate); divides {
			others := slices.DeleteFunc(slices.Clone(lifted), func(g poly.Poly) bool { return slices.ContainsFunc(chosen, g.Equal) })
			return append(s.recombine(rest, others, modulus), candidate)
		}
	}
	return []poly.Poly{f}
}
