// This file keeps the critical pairs, and drops the needless ones by the
// criteria of Gebauer and Möller (On an installation of Buchberger's algorithm,
// 1988).

package f4

import (
	"cmp"
	"slices"

	"linkwise/internal/algebra/groebner/monomial"
)

// A pair stands for the S-polynomial of f and g or, if g is generator, for f
// itself: an input, or a new polynomial that can be reduced further.
type pair struct {
	f, g   int
	lcm    monomial.ID
	degree int // pairs of the least degree are reduced first
}

const generator = -1

// A queue is a system with the pairs that remain to be reduced.
type queue struct {
	*system
	pairs, taken []pair
	// surplus holds by how much a polynomial's sugar exceeds the degree of its
	// leading monomial. If it is nil, pairs go by the degree of their lcm.
	surplus map[int]int
}

// enqueue adds the polynomials from number first on as generators.
func (q *queue) enqueue(first int) {
	q.pairs = slices.Grow(q.pairs, len(q.supports)-first)
	for p := first; p < len(q.supports); p++ {
		degree := 0
		for _, m := range q.supports[p] {
			degree = max(degree, q.table.Degree(m))
		}
		q.pairs = append(q.pairs, pair{p, generator, q.lead(p), degree})
	}
}

// insert makes p a member of the basis. No member's leading monomial may
// divide that of p.
func (q *queue) insert(p int) {
	t, lead := q.table, q.lead(p)
	q.meter.Spend(4 * len(q.pairs))
	q.pairs = slices.DeleteFunc(q.pairs, func(s pair) bool {
		return s.g != generator && t.Divides(lead, s.lcm) &&
			!t.IsLCM(s.lcm, lead, q.lead(s.f)) && !t.IsLCM(s.lcm, lead, q.lead(s.g))
	})
	for _, i := range q.leads.Partners(lead) {
		other := q.active[i]
		lcm := t.LCM(lead, q.lead(other))
		q.pairs = append(q.pairs, pair{p, other, lcm, t.Degree(lcm) + max(q.surplus[p], q.surplus[other])})
	}
	q.retire(lead)
	q.activate(p)
}

// lowest returns the least degree of a pair.
func (q *queue) lowest() int {
	return slices.MinFunc(q.pairs, func(a, b pair) int { return cmp.Compare(a.degree, b.degree) }).degree
}

// take removes and returns up to limit pairs of a degree, least lcm first. They
// are good until the next call.
func (q *queue) take(degree, limit int) []pair {
	taken := slices.Grow(q.taken[:0], len(q.pairs))
	q.pairs = slices.DeleteFunc(q.pairs, func(s pair) bool {
		if s.degree == degree {
			taken = append(taken, s)
		}
		return s.degree == degree
	})
	q.meter.Spend(4*len(q.pairs) + 100*len(taken))
	slices.SortFunc(taken, func(a, b pair) int {
		if a.lcm != b.lcm {
			return q.table.Compare(a.lcm, b.lcm)
		}
		return cmp.Or(cmp.Compare(a.g, b.g), cmp.Compare(a.f, b.f))
	})
	q.taken, limit = taken, min(limit, len(taken))
	q.pairs = append(q.pairs, taken[limit:]...)
	return taken[:limit]
}

// addPairs adds the rows of pairs, among which those of one lcm are adjacent.
// The shortest row of each lcm is the reducer of the others.
func (q *queue) addPairs(pairs []pair) {
	var members []int
	for i, s := range pairs {
		if s.g == generator {
			q.addTarget(s.f, s.lcm)
		} else {
			members = append(members, s.f, s.g)
		}
		if len(members) == 0 || i+1 < len(pairs) && pairs[i+1].lcm == s.lcm {
			continue
		}
		slices.SortFunc(members, func(f, g int) int {
			return cmp.Or(len(q.supports[f])-len(q.supports[g]), g-f)
		})
		q.addReducer(members[0], s.lcm)
		for _, p := range slices.Compact(members)[1:] {
			q.addTarget(p, s.lcm)
		}
		members = members[:0]
	}
}
