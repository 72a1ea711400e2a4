// This file is Chinese remaindering on a tree of products (von zur Gathen and
// Gerhard, Modern Computer Algebra, section 10.3).

package modular

import (
	"math/big"

	"linkwise/internal/groebner/work"
)

// A Product of distinct primes turns residues into an integer.
type Product struct {
	meter   *work.Meter
	primes  []Prime
	weights []uint32 // by prime: the inverse of the product of the others
	root    *node
}

// A node stands for the primes from position start to before end.
type node struct {
	start, end    int
	left, right   *node // nil for one or two primes
	product       big.Int
	sum, crossing big.Int
}

// NewProduct returns the product of one or more distinct primes.
func NewProduct(meter *work.Meter, primes []Prime) *Product {
	c := &Product{meter: meter, primes: primes, weights: make([]uint32, len(primes))}
	c.root = c.grow(0, len(primes))
	c.weigh(c.root, big.NewInt(1))
	return c
}

func (c *Product) grow(start, end int) *node {
	n := &node{start: start, end: end}
	if end-start <= 2 {
		product := uint64(1)
		for _, p := range c.primes[start:end] {
			product *= uint64(p)
		}
		n.product.SetUint64(product)
		return n
	}
	middle := start + (end-start+2)/4*2
	n.left, n.right = c.grow(start, middle), c.grow(middle, end)
	n.product.Mul(&n.left.product, &n.right.product)
	return n
}

// weigh finds the weights under n, given the product of the primes outside it.
func (c *Product) weigh(n *node, outside *big.Int) {
	c.meter.Spend(200 + 4*work.Product(outside, &n.product))
	outside.Mod(outside, &n.product)
	if n.left != nil {
		c.weigh(n.left, new(big.Int).Mul(outside, &n.right.product))
		c.weigh(n.right, new(big.Int).Mul(outside, &n.left.product))
		return
	}
	for i := n.start; i < n.end; i++ {
		p := c.primes[i]
		c.weights[i] = p.Inv(p.Mul(p.Int(outside), uint32(n.product.Uint64()/uint64(p)%uint64(p))))
	}
}

// Modulus returns the product. It must not be changed.
func (c *Product) Modulus() *big.Int { return &c.root.product }

// Combine sets z to the integer of least magnitude that has the given residue
// modulo each prime, and returns z.
func (c *Product) Combine(z *big.Int, residues []uint32) *big.Int {
	modulus := c.Modulus()
	z.Mod(c.combine(c.root, residues), modulus)
	if other := c.root.sum.Sub(z, modulus); other.CmpAbs(z) < 0 {
		z.Set(other)
	}
	c.meter.Spend(50 + 30*len(residues) + work.Product(modulus, modulus))
	return z
}

func (c *Product) combine(n *node, residues []uint32) *big.Int {
	if n.left != nil {
		n.sum.Mul(c.combine(n.left, residues), &n.right.product)
		n.crossing.Mul(c.combine(n.right, residues), &n.left.product)
		return n.sum.Add(&n.sum, &n.crossing)
	}
	i := n.start
	sum := uint64(c.primes[i].Mul(residues[i], c.weights[i]))
	if j := i + 1; j < n.end {
		sum = sum*uint64(c.primes[j]) + uint64(c.primes[j].Mul(residues[j], c.weights[j]))*uint64(c.primes[i])
	}
	return n.sum.SetUint64(sum)
}
