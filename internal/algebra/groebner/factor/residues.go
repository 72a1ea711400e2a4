// This file factors a square-free polynomial in one variable modulo an odd
// prime (Cantor and Zassenhaus, A new algorithm for factoring polynomials over
// finite fields, 1981).

package factor

import (
	"math/big"
	"slices"

	"linkwise/internal/algebra/groebner/modular"
	"linkwise/internal/run/work"
)

// mulMod returns a times b modulo m.
func (s splitter) mulMod(p modular.Prime, a, b, m modular.Poly) modular.Poly {
	s.meter.Spend(250 + (len(a)+10)*(len(b)+len(m)))
	sums := p.NewSums(len(a) + len(b))
	for i, c := range a {
		sums.AddScaled(i, b, c)
	}
	_, rest := p.Divide(modular.Trim(sums.Residues()), m)
	return rest
}

// powMod returns a to the power n modulo m.
func (s splitter) powMod(p modular.Prime, a modular.Poly, n *big.Int, m modular.Poly) modular.Poly {
	power := modular.Poly{1}
	for i := n.BitLen() - 1; i >= 0; i-- {
		if power = s.mulMod(p, power, power, m); n.Bit(i) == 1 {
			power = s.mulMod(p, power, a, m)
		}
	}
	return power
}

// lessPower returns a minus the kth power of the variable.
func lessPower(p modular.Prime, a modular.Poly, k int) modular.Poly {
	a = append(slices.Clone(a), make([]uint32, k+1)...)
	a[k] = p.Sub(a[k], 1)
	return modular.Trim(a)
}

// factorModulo returns the monic irreducible factors of a.
func (s splitter) factorModulo(p modular.Prime, a modular.Poly) []modular.Poly {
	var factors []modular.Poly
	// The irreducibles of degree d divide x^(p^d) - x.
	power := modular.Poly{0, 1}
	for d := 1; 2*d < len(a); d++ {
		power = s.powMod(p, power, big.NewInt(int64(p)), a)
		if part := p.GCD(a, lessPower(p, power, 1)); len(part) > 1 {
			factors = append(factors, s.splitEqual(p, part, d)...)
			a, _ = p.Divide(a, part)
		}
	}
	if len(a) > 1 {
		factors = append(factors, p.GCD(a, nil))
	}
	return factors
}

// splitEqual returns the factors of a monic a, all known to be of degree d.
func (s splitter) splitEqual(p modular.Prime, a modular.Poly, d int) []modular.Poly {
	if len(a) == d+1 {
		return []modular.Poly{a}
	}
	half := new(big.Int).Exp(big.NewInt(int64(p)), big.NewInt(int64(d)), nil)
	half.Rsh(half, 1)
	for {
		// A random polynomial is a square modulo about half of the factors.
		trial := make([]uint32, len(a)-1)
		for i := range trial {
			trial[i] = s.random.Uint32N(uint32(p))
		}
		part := p.GCD(a, lessPower(p, s.powMod(p, modular.Trim(trial), half, a), 0))
		if 1 < len(part) && len(part) < len(a) {
			rest, _ := p.Divide(a, part)
			return append(s.splitEqual(p, part, d), s.splitEqual(p, rest, d)...)
		}
	}
}

// Roots returns the distinct roots of a, which is not zero, in the field of an
// odd prime, in ascending order.
func Roots(meter *work.Meter, p modular.Prime, a modular.Poly) (roots []uint32) {
	s := newSplitter(meter)
	linear := p.GCD(a, lessPower(p, s.powMod(p, modular.Poly{0, 1}, big.NewInt(int64(p)), a), 1))
	if len(linear) == 1 {
		return nil
	}
	for _, f := range s.splitEqual(p, linear, 1) {
		roots = append(roots, p.Sub(0, f[0]))
	}
	slices.Sort(roots)
	return roots
}
