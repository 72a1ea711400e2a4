// This file finds a basis in another order: it visits monomials in ascending
// order, and each whose normal form depends on the earlier ones leads a
// polynomial of the basis.

package fglm

import (
	"slices"

	"linkwise/internal/algebra/poly"
)

// A candidate is a monomial of the new ring, and a way to its normal form.
type candidate struct {
	monomial poly.Monomial
	variable int      // of the old ring
	cofactor []uint32 // the normal form that the variable multiplies
}

// Convert returns the reduced basis, modulo the loaded prime, of the ideal's
// part in the ring's variables from the one at position first on. Each
// polynomial lists all the standard monomials below its leading one, so some
// residues may be zero.
func (q *Quotient) Convert(ring *poly.Ring, first int) (supports [][]poly.Monomial, residues [][]uint32) {
	size, p := len(q.standard), q.prime
	var standard []poly.Monomial
	// A row is a normal form that starts with 1 in its pivot's column, followed
	// by the combination of the new standard monomials that has this form.
	var rows [][]uint32
	var pivots []int
	var waiting []candidate // descending
	m, form := make(poly.Monomial, ring.Len()), make([]uint32, size)
	for form[0] = 1; ; {
		sums := p.NewSums(size + len(rows) + 1)
		sums.AddScaled(0, form, 1)
		sums.AddAt(size+len(rows), 1)
		for i, row := range rows {
			if c := sums.At(pivots[i]); c != 0 {
				sums.AddScaled(pivots[i], row, p.Sub(0, c))
				q.meter.Spend(len(row))
			}
		}
		q.meter.Spend(200 + 10*size)
		rest := sums.Residues()
		if pivot := slices.IndexFunc(rest, func(c uint32) bool { return c != 0 }); pivot >= size {
			support := append(slices.Clone(standard), m)
			slices.Reverse(support)
			slices.Reverse(rest[size:])
			supports, residues = append(supports, support), append(residues, rest[size:])
			waiting = slices.DeleteFunc(waiting, func(c candidate) bool { return m.Divides(c.monomial) })
		} else {
			p.Scale(rest, p.Inv(rest[pivot]))
			standard, rows, pivots = append(standard, m), append(rows, rest[pivot:]), append(pivots, pivot)
			waiting = q.offerMultiples(waiting, ring, first, candidate{monomial: m, cofactor: form}, supports)
		}
		if len(waiting) == 0 {
			return supports, residues
		}
		next := waiting[len(waiting)-1]
		m, form, waiting = next.monomial, q.times(next.variable, next.cofactor), waiting[:len(waiting)-1]
	}
}

// offerMultiples adds to waiting the products of a standard monomial by each
// variable, unless they are there already or the basis so far reduces them.
func (q *Quotient) offerMultiples(waiting []candidate, ring *poly.Ring, first int, base candidate, basis [][]poly.Monomial) []candidate {
	for v := first; v < ring.Len(); v++ {
		c := base
		c.monomial = slices.Clone(base.monomial)
		c.monomial[v]++
		c.variable, _ = q.ring.Index(ring.Name(v))
		at, present := slices.BinarySearchFunc(waiting, c, func(a, b candidate) int {
			return ring.Compare(b.monomial, a.monomial)
		})
		if !present && !slices.ContainsFunc(basis, func(g []poly.Monomial) bool { return g[0].Divides(c.monomial) }) {
			waiting = slices.Insert(waiting, at, c)
		}
		q.meter.Spend(100 + 10*ring.Len() + 4*len(basis))
	}
	return waiting
}
