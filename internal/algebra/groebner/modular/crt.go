// This file is Chinese remaindering on a tree of products (von zur Gathen and
// Gerhard, Modern Computer Algebra, section 10.3).

package modular

import (
	"math/big"

	"linkwise/internal/run/work"
)

// A productTree turns residues modulo distinct primes into an integer.
type productTree struct {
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

// newProductTree returns the tree of one or more distinct primes.
func newProductTree(meter *work.Meter, primes []Prime) *productTree {
	t := &productTree{meter: meter, primes: primes, weights: make([]uint32, len(primes))}
	t.root = t.grow(0, len(primes))
	t.weigh(t.root, big.NewInt(1))
	return t
}

func (t *productTree) grow(start, end int) *node {
	n := &node{start: start, end: end}
	if end-start <= 2 {
		product := uint64(1)
		for _, p := range t.primes[start:end] {
			product *= uint64(p)
		}
		n.product.SetUint64(product)
		return n
	}
	middle := start + (end-start+2)/4*2
	n.left, n.right = t.grow(start, middle), t.grow(middle, end)
	n.product.Mul(&n.left.product, &n.right.product)
	return n
}

// weigh finds the weights under n, given the product of the primes outside it.
func (t *productTree) weigh(n *node, outside *big.Int) {
	t.meter.Spend(200 + 4*work.Product(outside, &n.product))
	outside.Mod(outside, &n.product)
	if n.left != nil {
		t.weigh(n.left, new(big.Int).Mul(outside, &n.right.product))
		t.weigh(n.right, new(big.Int).Mul(outside, &n.left.product))
		return
	}
	for i := n.start; i < n.end; i++ {
		p := t.primes[i]
		t.weights[i] = p.Inv(p.Mul(p.Int(outside), uint32(n.product.Uint64()/uint64(p)%uint64(p))))
	}
}

// modulus returns the product of the primes. It must not be changed.
func (t *productTree) modulus() *big.Int { return &t.root.product }

// combine sets z to the integer of least magnitude that has the given residue
// modulo each prime, and returns z.
func (t *productTree) combine(z *big.Int, residues []uint32) *big.Int {
	modulus := t.modulus()
	z.Mod(t.sum(t.root, residues), modulus)
	if other := t.root.sum.Sub(z, modulus); other.CmpAbs(z) < 0 {
		z.Set(other)
	}
	t.meter.Spend(50 + 30*len(residues) + work.Product(modulus, modulus))
	return z
}

// sum returns the sum, over the primes under n, of the weighted residue times
// the other primes there.
func (t *productTree) sum(n *node, residues []uint32) *big.Int {
	if n.left != nil {
		n.sum.Mul(t.sum(n.left, residues), &n.right.product)
		n.crossing.Mul(t.sum(n.right, residues), &n.left.product)
		return n.sum.Add(&n.sum, &n.crossing)
	}
	i := n.start
	sum := uint64(t.primes[i].Mul(residues[i], t.weights[i]))
	if j := i + 1; j < n.end {
		sum = sum*uint64(t.primes[j]) + uint64(t.primes[j].Mul(residues[j], t.weights[j]))*uint64(t.primes[i])
	}
	return n.sum.SetUint64(sum)
}
