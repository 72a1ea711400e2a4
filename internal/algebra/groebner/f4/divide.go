// This file divides by a finished basis, over whichever store holds the
// coefficients: for normal forms, and for Buchberger's criterion.

package f4

import (
	"math"
	"slices"

	"linkwise/internal/algebra/groebner/linear"
	"linkwise/internal/algebra/groebner/monomial"
	"linkwise/internal/algebra/poly"
	"linkwise/internal/run/work"
)

// Covers reports whether basis is a Gröbner basis, of an ideal that holds the
// generators. The store holds the basis, whose leading monomials must not divide
// each other, and then the generators.
func Covers(meter *work.Meter, ring *poly.Ring, store linear.Store, basis, generators []Support) bool {
	q := queue{system: newSystem(meter, ring.Blocks(), store)}
	q.pack(basis)
	q.pack(generators)
	for p := range basis {
		q.insert(p)
	}
	q.enqueue(len(basis))
	for len(q.pairs) > 0 {
		q.begin()
		q.addPairs(q.take(q.lowest(), math.MaxInt))
		if slices.ContainsFunc(store.Remainders(q.complete()), func(r linear.Row) bool { return len(r.Cols) > 0 }) {
			return false
		}
	}
	return true
}

// A Remainder names a polynomial of the store. Its first coefficient is a scale,
// and the others, divided by it, are those of the monomials in Support.
type Remainder struct {
	Poly    int
	Support Support
}

// Divide returns the remainders of the dividends by the basis. The store holds
// the basis and then the dividends, each of these with a scale in front, as in
// a Remainder.
func Divide(meter *work.Meter, ring *poly.Ring, store linear.Store, basis, dividends []Support) []Remainder {
	s := newSystem(meter, ring.Blocks(), store)
	s.pack(basis)
	for p := range basis {
		s.activate(p)
	}
	var terms []monomial.ID
	for _, support := range dividends {
		s.pack([]Support{append(Support{support[0]}, support...)})
		terms = append(terms, s.supports[len(s.supports)-1][1:]...)
	}
	build := func() {
		s.begin()
		for i := range dividends {
			s.addScaled(len(basis)+i, s.lead(len(basis)+i))
		}
	}
	// Dividing a high power at one go can meet nearly every monomial below it.
	if build(); !s.cover(2000 + 20*len(terms)) {
		s.addShortcuts(terms)
		build()
	}
	remainders := make([]Remainder, len(dividends))
	for i, r := range s.scaledRemainders() {
		s.adopt(r, monomial.One)
		remainders[i] = Remainder{r.Poly, s.table.Unpack(s.supports[r.Poly][1:], ring.Len())}
	}
	return remainders
}

// addScaled adds a target whose first term only keeps track of its scale, and
// so calls for no reducer.
func (s *system) addScaled(p int, m monomial.ID) {
	s.matrix.Targets = append(s.matrix.Targets, s.row(p, m, monomial.One))
}

// scaledRemainders reduces the targets of addScaled, with the scales in column 0.
func (s *system) scaledRemainders() []linear.Row {
	mx := s.complete()
	for _, r := range mx.Targets {
		r.Cols[0] = 0
	}
	return s.store.Remainders(mx)
}

// addShortcuts makes, for each of the terms that can be reduced, a reducer with
// a reduced tail. It comes from that of a divisor, one variable at a time.
func (s *system) addShortcuts(terms []monomial.ID) {
	parents := map[monomial.ID]monomial.ID{}
	var byDegree [][]monomial.ID
	s.shortcuts = map[monomial.ID]int{}
	for _, m := range terms {
		for p, ok := s.reducer(m); ok; m = parents[m] {
			if _, known := parents[m]; known {
				break
			}
			if m == s.lead(p) {
				s.shortcuts[m] = p
				break
			}
			parents[m], _ = s.table.Lower(m, s.lead(p))
			degree := s.table.Degree(m)
			byDegree = append(byDegree, make([][]monomial.ID, max(0, degree+1-len(byDegree)))...)
			byDegree[degree] = append(byDegree[degree], m)
			s.meter.Spend(300)
		}
	}
	for _, level := range byDegree {
		s.begin()
		for _, m := range level {
			s.addScaled(s.shortcuts[parents[m]], m)
		}
		for i, r := range s.scaledRemainders() {
			s.adopt(r, level[i])
			s.shortcuts[level[i]] = r.Poly
		}
	}
}
