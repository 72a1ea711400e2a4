// Package f4 is Faugère's algorithm F4 (A new efficient algorithm for computing
// Gröbner bases, 1999). It handles the monomials and builds the matrices;
// package linear handles the coefficients.
//
// This file is the symbolic preprocessing, which finds a reducer for every
// column that can have one.
package f4

import (
	"math"
	"slices"

	"linkwise/internal/algebra/groebner/linear"
	"linkwise/internal/algebra/groebner/monomial"
	"linkwise/internal/algebra/poly"
	"linkwise/internal/run/work"
)

// A Support lists the monomials of a polynomial, greatest first.
type Support = []poly.Monomial

// A system holds the monomials of the polynomials in a store.
type system struct {
	meter    *work.Meter
	table    *monomial.Table
	store    linear.Store
	supports [][]monomial.ID // by number in the store

	// The polynomials that serve as reducers, the preferred ones first.
	active []int
	leads  *monomial.Antichain
	// shortcuts holds reducers that serve only for their own leading monomial.
	shortcuts map[monomial.ID]int

	// The matrix being built. Until it is complete, its rows hold monomials in
	// the place of columns.
	matrix  linear.Matrix
	columns []monomial.ID
	marks   []uint32 // by monomial: its state and, once complete, its column
	arena   []uint32
	bytes   int64
}

// The states of a monomial in the matrix being built.
const (
	unseen  = iota
	seen    // it has a column
	covered // it has a column and needs no reducer
)

func newSystem(meter *work.Meter, blocks []int, store linear.Store) *system {
	table := monomial.NewTable(meter, blocks)
	return &system{meter: meter, table: table, store: store, leads: table.NewAntichain()}
}

// pack appends the supports of the store's next polynomials.
func (s *system) pack(supports []Support) {
	for _, support := range supports {
		ids := make([]monomial.ID, len(support))
		for i, m := range support {
			ids[i] = s.table.Pack(m)
		}
		s.meter.Spend(len(support) * (30 + 3*len(support[0])))
		s.supports = append(s.supports, ids)
	}
}

func (s *system) lead(p int) monomial.ID { return s.supports[p][0] }

// activate makes p a reducer. Shorter reducers are preferred.
func (s *system) activate(p int) {
	at, _ := slices.BinarySearchFunc(s.active, len(s.supports[p]), func(q, terms int) int {
		return len(s.supports[q]) - terms
	})
	s.active = slices.Insert(s.active, at, p)
	s.leads.Insert(at, s.lead(p))
}

// retire removes the reducers whose leading monomial m divides.
func (s *system) retire(m monomial.ID) {
	for at := s.leads.Multiple(m); at >= 0; at = s.leads.Multiple(m) {
		s.active = slices.Delete(s.active, at, at+1)
		s.leads.Delete(at)
	}
}

// reducer returns a polynomial whose leading monomial divides m, if any.
func (s *system) reducer(m monomial.ID) (int, bool) {
	if p, ok := s.shortcuts[m]; ok {
		return p, true
	}
	if at := s.leads.Divisor(m); at >= 0 {
		return s.active[at], true
	}
	return 0, false
}

// begin starts a new matrix, in the storage of the last.
func (s *system) begin() {
	for _, m := range s.columns {
		s.marks[m] = unseen
	}
	s.matrix = linear.Matrix{Reducers: s.matrix.Reducers[:0], Targets: s.matrix.Targets[:0]}
	s.columns, s.arena, s.bytes = s.columns[:0], s.arena[:0], 0
}

// row returns the multiple of p that leads with m, and gives it its columns. The
// first term is put in the column of head.
func (s *system) row(p int, m, head monomial.ID) linear.Row {
	support := s.supports[p]
	if cap(s.arena)-len(s.arena) < len(support) {
		s.arena = make([]uint32, 0, max(len(support), min(2*cap(s.arena), 1<<22), 1<<10))
	}
	start := len(s.arena)
	s.arena = s.arena[:start+len(support)]
	ids := s.arena[start:]
	ids[0] = head
	s.table.Shift(ids[1:], support[1:], support[0], m)
	if missing := s.table.Len() - len(s.marks); missing > 0 {
		s.marks = append(s.marks, make([]uint32, missing+len(s.marks)/2)...)
	}
	for _, id := range ids {
		if s.marks[id] == unseen {
			s.marks[id] = seen
			s.columns = append(s.columns, id)
		}
	}
	s.bytes += int64(128 + 4*len(ids)) // with a share for the column that it leads
	s.meter.Spend(40 + 12*len(ids))
	s.meter.Hold(s.bytes + s.table.Bytes() + s.store.Bytes())
	return linear.Row{Poly: p, Cols: ids}
}

// addTarget adds the multiple of p that leads with m as a row to be reduced.
func (s *system) addTarget(p int, m monomial.ID) {
	s.matrix.Targets = append(s.matrix.Targets, s.row(p, m, m))
}

// addReducer adds the multiple of p that leads with m as m's reducer.
func (s *system) addReducer(p int, m monomial.ID) {
	s.matrix.Reducers = append(s.matrix.Reducers, s.row(p, m, m))
	s.marks[m] = covered
}

// cover adds the missing reducers, and reports whether it could do so within a
// limit on the number of columns.
func (s *system) cover(limit int) bool {
	for i := 0; i < len(s.columns); i++ {
		if len(s.columns) > limit {
			return false
		}
		if m := s.columns[i]; s.marks[m] == seen {
			s.meter.Spend(150 + len(s.active)/3)
			s.marks[m] = covered
			if p, ok := s.reducer(m); ok {
				s.addReducer(p, m)
			}
		}
	}
	return true
}

// complete adds the missing reducers, and numbers the columns from 1 by
// descending monomial. Column 0 is left for the caller.
func (s *system) complete() *linear.Matrix {
	s.cover(math.MaxInt)
	s.table.SortDescending(s.columns)
	for i, m := range s.columns {
		s.marks[m] = uint32(i + 1)
	}
	for _, rows := range [][]linear.Row{s.matrix.Reducers, s.matrix.Targets} {
		for _, r := range rows {
			for i, m := range r.Cols {
				r.Cols[i] = s.marks[m]
			}
		}
	}
	s.matrix.Width = len(s.columns) + 1
	return &s.matrix
}

// adopt notes the support of a polynomial that the store has added. Column 0
// stands for the given monomial.
func (s *system) adopt(r linear.Row, zeroth monomial.ID) {
	ids := make([]monomial.ID, len(r.Cols))
	for i, col := range r.Cols {
		if ids[i] = zeroth; col > 0 {
			ids[i] = s.columns[col-1]
		}
	}
	s.supports = append(s.supports, make([][]monomial.ID, max(0, r.Poly+1-len(s.supports)))...)
	s.supports[r.Poly] = ids
}
