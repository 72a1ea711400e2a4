// This file is the arithmetic of dense polynomials in one variable modulo a
// prime, by the classical algorithms.

package modular

import "slices"

// A Poly lists residues by ascending power. The last is not zero, so the zero
// polynomial is empty.
type Poly []uint32

// Trim returns the polynomial with these coefficients.
func Trim(coefs []uint32) Poly {
	for len(coefs) > 0 && coefs[len(coefs)-1] == 0 {
		coefs = coefs[:len(coefs)-1]
	}
	return coefs
}

// Derivative returns the derivative of a.
func (p Prime) Derivative(a Poly) Poly {
	var d Poly
	for i := 1; i < len(a); i++ {
		d = append(d, p.Mul(a[i], uint32(i)))
	}
	return Trim(d)
}

// Divide returns the quotient and remainder of a by b, which must not be zero.
func (p Prime) Divide(a, b Poly) (quotient, rest Poly) {
	if len(a) < len(b) {
		return nil, a
	}
	sums, top := p.NewSums(len(a)), len(b)-1
	sums.AddScaled(0, a, 1)
	inverse := p.Inv(b[top])
	quotient = make(Poly, len(a)-top)
	for i := range slices.Backward(quotient) {
		quotient[i] = p.Mul(sums.At(i+top), inverse)
		sums.AddScaled(i, b, p.Sub(0, quotient[i]))
	}
	return quotient, Trim(sums.Residues()[:top])
}

// GCD returns the monic greatest common divisor of a, which is not zero, and b.
func (p Prime) GCD(a, b Poly) Poly {
	for len(b) > 0 {
		_, rest := p.Divide(a, b)
		a, b = b, rest
	}
	a = slices.Clone(a)
	p.Scale(a, p.Inv(a[len(a)-1]))
	return a
}
