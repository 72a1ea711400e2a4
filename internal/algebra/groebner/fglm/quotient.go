// Package fglm does linear algebra in the quotient by a zero-dimensional ideal
// modulo a prime (Faugère, Gianni, Lazard and Mora, Efficient computation of
// zero-dimensional Gröbner bases by change of ordering, 1993).
//
// This file multiplies in the quotient.
package fglm

import (
	"linkwise/internal/algebra/groebner/modular"
	"linkwise/internal/algebra/groebner/monomial"
	"linkwise/internal/algebra/poly"
	"linkwise/internal/run/work"
)

// A Quotient knows the monomials of a reduced basis, and so serves for every
// prime modulo which the basis has those monomials.
type Quotient struct {
	meter    *work.Meter
	ring     *poly.Ring
	table    *monomial.Table
	vars     []monomial.ID
	standard []monomial.ID // the monomials that cannot be reduced, 1 first
	position map[monomial.ID]int
	tails    [][]int // the positions of each polynomial's later terms
	leads    []monomial.ID
	chain    *monomial.Antichain // of the leads

	// border lists the other monomials met so far, the leading ones first. Their
	// positions follow those of the standard ones.
	border   []step
	products [][]int // by variable and standard monomial: the product's position

	prime modular.Prime
	forms [][]uint32 // the normal forms of the border modulo prime, as needed
}

// A step writes a monomial as a variable times one of the border.
type step struct{ variable, parent int }

// NewQuotient returns the quotient by a zero-dimensional ideal, whose reduced
// basis in the ring has the given monomials.
func NewQuotient(meter *work.Meter, ring *poly.Ring, supports [][]poly.Monomial) *Quotient {
	q := &Quotient{meter: meter, ring: ring, table: monomial.NewTable(meter, ring.Blocks()),
		standard: []monomial.ID{monomial.One}, position: map[monomial.ID]int{monomial.One: 0},
		products: make([][]int, ring.Len())}
	for v := range ring.Len() {
		q.vars = append(q.vars, q.table.Pack(ring.Var(v).Lead().Exp))
	}
	q.chain = q.table.NewAntichain()
	for i, support := range supports {
		q.leads = append(q.leads, q.table.Pack(support[0]))
		q.chain.Insert(i, q.leads[i])
	}
	for i := 0; i < len(q.standard); i++ {
		meter.Spend(len(q.vars) * (50 + len(q.leads)))
		meter.Hold(12 * int64(i) * int64(i))
		for _, x := range q.vars {
			m := q.table.Mul(q.standard[i], x)
			if _, known := q.position[m]; !known && q.chain.Divisor(m) < 0 {
				q.position[m] = len(q.standard)
				q.standard = append(q.standard, m)
			}
		}
	}
	for i, support := range supports {
		q.position[q.leads[i]] = len(q.standard) + i
		var tail []int
		for _, m := range support[1:] {
			tail = append(tail, q.position[q.table.Pack(m)])
		}
		q.tails = append(q.tails, tail)
	}
	q.border = make([]step, len(supports))
	return q
}

// locate returns the position of m, which joins the border if it is new.
func (q *Quotient) locate(m monomial.ID) int {
	if at, known := q.position[m]; known {
		return at
	}
	lowered, v := q.table.Lower(m, q.leads[q.chain.Divisor(m)])
	parent := q.locate(lowered)
	q.position[m] = len(q.standard) + len(q.border)
	q.border = append(q.border, step{v, parent})
	return q.position[m]
}

// Load sets the prime, the coefficients of the monic basis modulo it, and the
// meter for what follows.
func (q *Quotient) Load(meter *work.Meter, prime modular.Prime, residues [][]uint32) {
	q.meter, q.prime, q.forms = meter, prime, make([][]uint32, len(q.tails))
	for i, tail := range q.tails {
		q.forms[i] = make([]uint32, len(q.standard))
		for k, at := range tail {
			q.forms[i][at] = prime.Sub(0, residues[i][k+1])
		}
	}
	q.meter.Spend(2 * len(q.tails) * len(q.standard))
}

// form returns the normal form of the border monomial at a position.
func (q *Quotient) form(at int) []uint32 {
	i := at - len(q.standard)
	q.forms = append(q.forms, make([][]uint32, len(q.border)-len(q.forms))...)
	if q.forms[i] == nil {
		q.meter.Hold(4 * int64(len(q.standard)) * int64(len(q.border)+3*len(q.standard)))
		product := q.times(q.border[i].variable, q.form(q.border[i].parent))
		q.forms[i] = product
	}
	return q.forms[i]
}

// times returns the normal form of variable v times a normal form.
func (q *Quotient) times(v int, form []uint32) []uint32 {
	if q.products[v] == nil {
		for _, m := range q.standard {
			q.products[v] = append(q.products[v], q.locate(q.table.Mul(m, q.vars[v])))
		}
	}
	sums := q.prime.NewSums(len(form))
	for i, c := range form {
		if at := q.products[v][i]; at < len(form) {
			sums.AddAt(at, c)
		} else if c != 0 {
			sums.AddScaled(0, q.form(at), c)
			q.meter.Spend(len(form))
		}
	}
	q.meter.Spend(6 * len(form))
	return sums.Residues()
}
