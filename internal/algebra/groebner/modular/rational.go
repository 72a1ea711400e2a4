// This file recovers a fraction from its residue. It stops Euclid's algorithm
// at a quotient too large to be chance (Monagan, Maximal quotient rational
// reconstruction, 2004), and takes the small quotients in batches (Lehmer's
// method; Knuth, The Art of Computer Programming, section 4.5.2).

package modular

import (
	"math/big"
	"math/bits"

	"linkwise/internal/run/work"
)

// fraction returns num and den > 0 with num = den·x modulo the product, if there
// are such numbers much too small to be a coincidence. A residue drawn at random
// passes about once in a million.
func (t *productTree) fraction(x *big.Int) (num, den *big.Int, ok bool) {
	modulus := t.modulus()
	margin := 20 + bits.Len(uint(modulus.BitLen()))
	if x.Sign() == 0 || x.BitLen()+margin < modulus.BitLen() {
		return new(big.Int).Set(x), big.NewInt(1), true
	}
	// Throughout, r0 = t0·|x| and r1 = t1·|x| modulo the product.
	r0, r1 := new(big.Int).Set(modulus), new(big.Int).Abs(x)
	t0, t1 := new(big.Int), big.NewInt(1)
	var quotient, rest big.Int
	var batch euclidBatch
	for r1.Sign() != 0 {
		t.meter.Spend(400 + modulus.BitLen()/12)
		if r0.BitLen()-r1.BitLen() > margin {
			if t1.Sign() != x.Sign() {
				r1.Neg(r1)
			}
			t.meter.Spend(work.GCD(t1))
			return r1, t1.Abs(t1), rest.GCD(nil, nil, r1, t1).BitLen() == 1
		}
		if batch.find(r0, r1, margin) {
			batch.apply(r0, r1)
			batch.apply(t0, t1)
			continue
		}
		quotient.QuoRem(r0, r1, &rest)
		r0, r1 = r1, r0.Set(&rest)
		t0, t1 = t1, t0.Sub(t0, rest.Mul(&quotient, t1))
	}
	return nil, nil, false
}

// A euclidBatch is the matrix of several steps of Euclid's algorithm.
type euclidBatch struct {
	matrix, products [4]big.Int
}

// find takes the steps that the leading bits of x > y decide, short of any
// quotient of margin bits, and reports whether there is one.
func (e *euclidBatch) find(x, y *big.Int, margin int) bool {
	shift := uint(max(0, x.BitLen()-62))
	u, v := e.products[0].Rsh(x, shift).Int64(), e.products[1].Rsh(y, shift).Int64()
	a, b, c, d := int64(1), int64(0), int64(0), int64(1)
	for v+c > 0 && v+d > 0 {
		q := (u + a) / (v + c)
		if q != (u+b)/(v+d) || q>>(margin-1) != 0 {
			break
		}
		a, b, c, d, u, v = c, d, a-q*c, b-q*d, v, u-q*v
	}
	for i, entry := range [4]int64{a, b, c, d} {
		e.matrix[i].SetInt64(entry)
	}
	return b != 0
}

func (e *euclidBatch) apply(x, y *big.Int) {
	for i, operand := range [4]*big.Int{x, y, x, y} {
		e.products[i].Mul(operand, &e.matrix[i])
	}
	x.Add(&e.products[0], &e.products[1])
	y.Add(&e.products[2], &e.products[3])
}
