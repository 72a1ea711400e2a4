// This file prices arithmetic on large integers. Sizes are counted in units of
// 64 bits on every machine.

package work

import "math/big"

func size(x *big.Int) int { return (x.BitLen() + 63) / 64 }

// Product returns the units of work in multiplying a by b and adding the result
// to something.
func Product(a, b *big.Int) int {
	m, n := size(a), size(b)
	// Karatsuba's method turns a product into three of half the size.
	parts := 1
	for ; min(m, n) > 40; m, n = (m+1)/2, (n+1)/2 {
		parts *= 3
	}
	return parts * (20 + m + n + m*n/2)
}

// GCD returns the units of work in a greatest common divisor of numbers the
// size of a.
func GCD(a *big.Int) int {
	n := size(a)
	return 50 + 300*n + 3*n*n
}
