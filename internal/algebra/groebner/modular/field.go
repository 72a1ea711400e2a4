// Package modular provides arithmetic modulo word-size primes, and the way
// back from residues to rationals.
package modular

import (
	"math/big"
	"math/bits"
)

// Limit bounds every prime. It leaves room to add a product of two residues to
// a 64-bit word without reducing it.
const Limit = 1 << 31

// A Prime below Limit stands for the field of its residues, 0 to p-1.
type Prime uint32

// Valid reports whether p is a prime below Limit.
func (p Prime) Valid() bool {
	if p < 2 || p >= Limit {
		return false
	}
	// No odd composite below 4 759 123 141 passes the strong test to these
	// bases (Jaeschke, 1993).
	twos := bits.TrailingZeros32(uint32(p - 1))
	for _, base := range []uint32{2, 7, 61} {
		if uint32(p)%base == 0 {
			return uint32(p) == base
		}
		x := p.Pow(base, uint64(p-1)>>twos)
		if x == 1 {
			continue
		}
		for i := 1; i < twos && x != uint32(p-1); i++ {
			x = p.Mul(x, x)
		}
		if x != uint32(p-1) {
			return false
		}
	}
	return true
}

// Below returns the greatest prime under bound whose field has a primitive
// root of unity of the given order (1 asks nothing), and whether there is one.
// Start from Limit, and pass the last prime to get the next.
func Below(bound Prime, order uint32) (Prime, bool) {
	if bound <= 2 || order == 0 {
		return 0, false
	}
	for k := (uint32(min(bound, Limit)) - 2) / order; k > 0; k-- {
		if p := Prime(k*order + 1); p.Valid() {
			return p, true
		}
	}
	return 0, false
}

// Add returns a + b.
func (p Prime) Add(a, b uint32) uint32 { return min(a+b, a+b-uint32(p)) }

// Sub returns a - b.
func (p Prime) Sub(a, b uint32) uint32 { return min(a-b, a-b+uint32(p)) }

// Mul returns a times b.
func (p Prime) Mul(a, b uint32) uint32 { return uint32(uint64(a) * uint64(b) % uint64(p)) }

// Pow returns a to the power n.
func (p Prime) Pow(a uint32, n uint64) uint32 {
	power := uint32(1)
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			power = p.Mul(power, a)
		}
		a = p.Mul(a, a)
	}
	return power
}

// Inv returns the inverse of a, which must not be 0.
func (p Prime) Inv(a uint32) uint32 {
	r0, r1 := uint32(p), a
	t0, t1 := int64(0), int64(1)
	for r1 != 0 {
		q := r0 / r1
		r0, r1, t0, t1 = r1, r0-q*r1, t1, t0-int64(q)*t1
	}
	if t0 < 0 {
		t0 += int64(p)
	}
	return uint32(t0)
}

// Int returns the residue of n.
func (p Prime) Int(n *big.Int) uint32 {
	var rest uint
	words := n.Bits()
	for i := len(words) - 1; i >= 0; i-- {
		_, rest = bits.Div(rest, uint(words[i]), uint(p))
	}
	if n.Sign() < 0 {
		return p.Sub(0, uint32(rest))
	}
	return uint32(rest)
}

// Rat returns the residue of c, and false if p divides its denominator.
func (p Prime) Rat(c *big.Rat) (uint32, bool) {
	if c.IsInt() {
		return p.Int(c.Num()), true
	}
	den := p.Int(c.Denom())
	if den == 0 {
		return 0, false
	}
	return p.Mul(p.Int(c.Num()), p.Inv(den)), true
}

// Sqrt returns the smaller square root of a, and whether a is a square.
func (p Prime) Sqrt(a uint32) (uint32, bool) {
	if p == 2 {
		return a, true
	}
	root := new(big.Int).ModSqrt(big.NewInt(int64(a)), big.NewInt(int64(p)))
	if root == nil {
		return 0, false
	}
	r := uint32(root.Uint64())
	return min(r, p.Sub(0, r)), true
}

// RootOfUnity returns an element of exactly the given multiplicative order,
// and whether there is one.
func (p Prime) RootOfUnity(order uint32) (uint32, bool) {
	if order == 0 || uint32(p-1)%order != 0 {
		return 0, false
	}
	var divisors []uint32
	for rest, q := order, uint32(2); rest > 1; q++ {
		if q*q > rest {
			q = rest
		}
		if rest%q == 0 {
			divisors = append(divisors, q)
		}
		for rest%q == 0 {
			rest /= q
		}
	}
	for base := uint32(1); ; base++ {
		root, primitive := p.Pow(base, uint64(uint32(p-1)/order)), true
		for _, q := range divisors {
			primitive = primitive && p.Pow(root, uint64(order/q)) != 1
		}
		if primitive {
			return root, true
		}
	}
}
