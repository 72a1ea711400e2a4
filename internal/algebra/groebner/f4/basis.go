// This file is the main loop modulo a prime. In a degree order it takes pairs by
// the degree of their lcm, and otherwise by sugar (Giovini, Mora, Niesi,
// Robbiano and Traverso, "One sugar cube, please", 1991).

package f4

import (
	"math"
	"slices"

	"linkwise/internal/algebra/groebner/linear"
	"linkwise/internal/algebra/groebner/modular"
	"linkwise/internal/algebra/groebner/monomial"
	"linkwise/internal/algebra/poly"
	"linkwise/internal/run/work"
)

// A Problem asks for a reduced basis modulo a prime.
type Problem struct {
	Ring  *poly.Ring
	Prime modular.Prime
	// Supports and Residues give the generators. Residues may be zero.
	Supports []Support
	Residues [][]uint32
	// Eliminated is the number of first variables, whole blocks of the order,
	// whose polynomials are left out of the result.
	Eliminated int
	// Record asks for a trace.
	Record bool
}

// A Result is a reduced basis, monic and by ascending leading monomial.
type Result struct {
	Supports []Support
	Residues [][]uint32
	// Trace leads from the generators to the basis, if it was asked for.
	Trace *linear.Trace
}

// An engine is the state of one computation.
type engine struct {
	queue
	problem  Problem
	residues *linear.Modular
}

func newEngine(meter *work.Meter, problem Problem, blocks []int, supports []Support) *engine {
	e := &engine{problem: problem, residues: linear.NewModular(meter, problem.Prime, problem.Residues)}
	if problem.Record {
		e.residues.Trace = new(linear.Trace)
	}
	e.system = newSystem(meter, blocks, e.residues)
	e.pack(supports)
	e.enqueue(0)
	return e
}

// Basis returns the reduced basis, computed directly in the ring's order.
func Basis(meter *work.Meter, problem Problem) Result {
	blocks := problem.Ring.Blocks()
	e := newEngine(meter, problem, blocks, problem.Supports)
	if len(blocks) > 1 {
		e.surplus = map[int]int{}
	}
	for len(e.pairs) > 0 && e.leads.Divisor(monomial.One) < 0 {
		e.reduce(e.take(e.lowest(), math.MaxInt), math.MaxInt)
	}
	return e.finish()
}

// reduce adds to the basis, and returns, the new polynomials that pairs of one
// degree give. It stops at limit of them, or at a constant.
func (e *engine) reduce(pairs []pair, limit int) []linear.Row {
	e.begin()
	e.addPairs(pairs)
	found := e.residues.Echelon(e.complete(), func(col uint32) bool {
		limit--
		return limit == 0 || e.columns[col-1] == monomial.One
	})
	for _, r := range slices.Backward(found) {
		e.adopt(r, monomial.One)
		lead := e.lead(r.Poly)
		if e.leads.Divisor(lead) >= 0 {
			// Another of the new polynomials reduces this one further.
			degree := e.table.Degree(lead)
			if e.surplus != nil {
				degree = max(degree, pairs[0].degree)
			}
			e.pairs = append(e.pairs, pair{r.Poly, generator, lead, degree})
			continue
		}
		if e.surplus != nil {
			e.surplus[r.Poly] = max(0, pairs[0].degree-e.table.Degree(lead))
		}
		e.insert(r.Poly)
	}
	return found
}

// finish reduces the tails of the active polynomials, a minimal basis.
func (e *engine) finish() Result {
	n := e.problem.Ring.Len()
	basis := slices.DeleteFunc(slices.Clone(e.active), func(p int) bool {
		return e.table.Unpack(e.supports[p][:1], e.problem.Eliminated)[0].Degree() > 0
	})
	slices.SortFunc(basis, func(f, g int) int { return e.table.Compare(e.lead(f), e.lead(g)) })
	// Outside degree orders, unreduced reducers can raise the degree without
	// need, so each polynomial is finished before it reduces the next.
	batch := 1
	if len(e.problem.Ring.Blocks()) == 1 {
		batch = max(1, len(basis))
	}
	for part := range slices.Chunk(basis, batch) {
		e.reduceTails(part)
	}
	result := Result{Trace: e.residues.Trace}
	for _, p := range basis {
		result.Supports = append(result.Supports, e.table.Unpack(e.supports[p], n))
		result.Residues = append(result.Residues, e.residues.Polys[p])
	}
	if result.Trace != nil {
		result.Trace.Finish(basis)
	}
	return result
}

// reduceTails replaces active polynomials, given by ascending leading monomial,
// by their reduced forms.
func (e *engine) reduceTails(polys []int) {
	e.begin()
	for _, p := range polys {
		e.addTarget(p, e.lead(p))
		e.marks[e.lead(p)] = covered
	}
	mx := e.complete()
	if len(polys) == 1 && len(mx.Reducers) == 0 {
		return
	}
	for i, r := range e.residues.Echelon(mx, func(uint32) bool { return false }) {
		e.adopt(r, monomial.One)
		e.retire(e.lead(r.Poly))
		e.activate(r.Poly)
		polys[len(polys)-1-i] = r.Poly
	}
}
