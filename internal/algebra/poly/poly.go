// This file holds the polynomial type and its arithmetic, by merging lists of
// terms that are kept in descending order.

package poly

import (
	"math/big"
	"slices"
)

// A Monomial holds one exponent for each variable of a ring.
type Monomial []int32

// Degree returns the sum of the exponents.
func (m Monomial) Degree() int {
	d := 0
	for _, e := range m {
		d += int(e)
	}
	return d
}

// Divides reports whether n is a multiple of m.
func (m Monomial) Divides(n Monomial) bool {
	for i, e := range m {
		if e > n[i] {
			return false
		}
	}
	return true
}

// A Term is a coefficient times a monomial.
type Term struct {
	Coef *big.Rat
	Exp  Monomial
}

// A Poly is a polynomial of one Ring, made by that ring's methods. Arithmetic
// on polynomials of different rings panics.
type Poly struct {
	ring  *Ring
	terms []Term
}

// Ring returns the ring that p belongs to.
func (p Poly) Ring() *Ring { return p.ring }

// Terms returns the non-zero terms, greatest first. They must not be changed.
func (p Poly) Terms() []Term { return p.terms }

// Lead returns the greatest term of p, which must not be zero.
func (p Poly) Lead() Term { return p.terms[0] }

// IsZero reports whether p has no terms.
func (p Poly) IsZero() bool { return len(p.terms) == 0 }

// IsConstant reports whether p, which may be zero, involves no variable.
func (p Poly) IsConstant() bool { return p.IsZero() || p.Lead().Exp.Degree() == 0 }

// Degree returns the total degree, or -1 for zero.
func (p Poly) Degree() int {
	d := -1
	for _, t := range p.terms {
		d = max(d, t.Exp.Degree())
	}
	return d
}

// DegreeIn returns the highest power of variable i, or 0 if it is absent.
func (p Poly) DegreeIn(i int) int {
	d := int32(0)
	for _, t := range p.terms {
		d = max(d, t.Exp[i])
	}
	return int(d)
}

// Variables returns the positions of the variables that occur in p, ascending.
func (p Poly) Variables() []int {
	var vars []int
	for i := range p.ring.Len() {
		if slices.ContainsFunc(p.terms, func(t Term) bool { return t.Exp[i] > 0 }) {
			vars = append(vars, i)
		}
	}
	return vars
}

// Equal reports whether p and q are the same polynomial of equal rings.
func (p Poly) Equal(q Poly) bool {
	return p.ring.equal(q.ring) && slices.EqualFunc(p.terms, q.terms, func(a, b Term) bool {
		return slices.Equal(a.Exp, b.Exp) && a.Coef.Cmp(b.Coef) == 0
	})
}

func (p Poly) mustMatch(q Poly) {
	if !p.ring.equal(q.ring) {
		panic("poly: polynomials of different rings")
	}
}

// Add returns p + q.
func (p Poly) Add(q Poly) Poly {
	p.mustMatch(q)
	a, b := p.terms, q.terms
	sum := make([]Term, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		switch p.ring.Compare(a[0].Exp, b[0].Exp) {
		case 1:
			sum, a = append(sum, a[0]), a[1:]
		case -1:
			sum, b = append(sum, b[0]), b[1:]
		default:
			if c := add(a[0].Coef, b[0].Coef); c.Sign() != 0 {
				sum = append(sum, Term{c, a[0].Exp})
			}
			a, b = a[1:], b[1:]
		}
	}
	return Poly{p.ring, append(append(sum, a...), b...)}
}

// Sub returns p - q.
func (p Poly) Sub(q Poly) Poly { return p.Add(q.Neg()) }

// Neg returns -p.
func (p Poly) Neg() Poly { return p.Scale(big.NewRat(-1, 1)) }

// Scale returns c times p.
func (p Poly) Scale(c *big.Rat) Poly {
	if c.Sign() == 0 {
		return p.ring.Zero()
	}
	terms := make([]Term, len(p.terms))
	for i, t := range p.terms {
		terms[i] = Term{mul(t.Coef, c), t.Exp}
	}
	return Poly{p.ring, terms}
}

// Mul returns p times q.
func (p Poly) Mul(q Poly) Poly {
	p.mustMatch(q)
	if len(q.terms) > len(p.terms) {
		p, q = q, p
	}
	return p.mulTerms(q.terms)
}

// mulTerms multiplies by halves, so that each product is merged only
// logarithmically often.
func (p Poly) mulTerms(by []Term) Poly {
	if len(by) == 0 {
		return p.ring.Zero()
	}
	if half := len(by) / 2; half > 0 {
		return p.mulTerms(by[:half]).Add(p.mulTerms(by[half:]))
	}
	n := p.ring.Len()
	terms := make([]Term, len(p.terms))
	exps := make(Monomial, n*len(terms))
	for i, t := range p.terms {
		m := exps[i*n : (i+1)*n : (i+1)*n]
		for v := range m {
			m[v] = t.Exp[v] + by[0].Exp[v]
		}
		terms[i] = Term{mul(t.Coef, by[0].Coef), m}
	}
	return Poly{p.ring, terms}
}

// Pow returns p to the power n, which must not be negative.
func (p Poly) Pow(n int) Poly {
	if n == 0 {
		return p.ring.Int(1)
	}
	if n == 1 {
		return p
	}
	root := p.Pow(n / 2)
	if n%2 == 1 {
		return root.Mul(p).Mul(root)
	}
	return root.Mul(root)
}

// Monic returns p scaled so that its leading coefficient is 1, or zero.
func (p Poly) Monic() Poly {
	if p.IsZero() {
		return p
	}
	return p.Scale(new(big.Rat).Inv(p.Lead().Coef))
}

// Primitive returns p scaled to coprime integer coefficients, the leading one
// positive, or zero.
func (p Poly) Primitive() Poly {
	if p.IsZero() {
		return p
	}
	num, den, g := new(big.Int), big.NewInt(1), new(big.Int)
	for _, t := range p.terms {
		if num.BitLen() != 1 {
			num.GCD(nil, nil, num, t.Coef.Num())
		}
		if !t.Coef.IsInt() {
			g.GCD(nil, nil, den, t.Coef.Denom())
			den.Mul(den, g.Quo(t.Coef.Denom(), g))
		}
	}
	if p.Lead().Coef.Sign() < 0 {
		num.Neg(num)
	}
	if num.Cmp(den) == 0 {
		return p
	}
	return p.Scale(new(big.Rat).SetFrac(den, num))
}

// add returns a + b, sparing integers the greatest common divisor.
func add(a, b *big.Rat) *big.Rat {
	c := new(big.Rat)
	if a.IsInt() && b.IsInt() {
		c.Num().Add(a.Num(), b.Num())
		return c
	}
	return c.Add(a, b)
}

// mul returns a times b, sparing integers the greatest common divisor.
func mul(a, b *big.Rat) *big.Rat {
	c := new(big.Rat)
	if a.IsInt() && b.IsInt() {
		c.Num().Mul(a.Num(), b.Num())
		return c
	}
	return c.Mul(a, b)
}
