// This file keeps the reductions that led to a result as a straight-line
// program. Every polynomial of a replay is a combination of monomial multiples
// of the inputs, whether or not the recording prime was lucky.

package linear

import (
	"math/big"
	"slices"

	"linkwise/internal/algebra/groebner/modular"
	"linkwise/internal/run/work"
)

// A Trace records reductions. Its zero value is empty.
type Trace struct {
	// Products counts the multiplications made while recording, useful or not.
	Products int64

	steps   []step
	outputs []int
	polys   int
	bytes   int64
}

// A step is the useful part of one matrix.
type step struct {
	width int
	rows  []Row
	ops   []operation
}

// An operation clears columns of source with some of the step's rows, in turn.
type operation struct {
	source Row
	pivots []int32
	result Row
}

// add keeps a step, with only the rows that its operations use.
func (t *Trace) add(st step) {
	st.compact()
	for _, r := range st.rows {
		t.bytes += int64(32 + 4*len(r.Cols))
	}
	for _, op := range st.ops {
		t.bytes += int64(88 + 4*(len(op.source.Cols)+len(op.pivots)))
		t.polys = op.result.Poly + 1
	}
	t.steps = append(t.steps, st)
}

// compact drops the rows and columns that no operation uses, and copies the
// rest out of the matrix's storage.
func (st *step) compact() {
	renumbered, count := make([]int32, len(st.rows)), int32(0)
	for _, op := range st.ops {
		for k, i := range op.pivots {
			if renumbered[i] == 0 {
				count++
				renumbered[i] = count
			}
			op.pivots[k] = renumbered[i] - 1
		}
	}
	rows := make([]Row, count)
	for i, at := range renumbered {
		if at > 0 {
			rows[at-1] = st.rows[i]
		}
	}
	st.rows = rows
	all := make([]*Row, 0, len(rows)+2*len(st.ops))
	for i := range rows {
		all = append(all, &rows[i])
	}
	for i := range st.ops {
		all = append(all, &st.ops[i].source, &st.ops[i].result)
	}
	columns, size := make([]uint32, st.width), 0
	for _, r := range all {
		size += len(r.Cols)
		for _, col := range r.Cols {
			columns[col] = 1
		}
	}
	st.width = 0
	for col, used := range columns {
		columns[col] = uint32(st.width)
		st.width += int(used)
	}
	storage := make([]uint32, size)
	for _, r := range all {
		for i, col := range r.Cols {
			storage[i] = columns[col]
		}
		r.Cols, storage = storage[:len(r.Cols)], storage[len(r.Cols):]
	}
}

// Finish names the polynomials that a replay returns, all of them results of
// Echelon, and forgets the operations that they do not depend on.
func (t *Trace) Finish(outputs []int) {
	t.outputs = outputs
	needed := make([]bool, t.polys)
	for _, p := range outputs {
		needed[p] = true
	}
	for i := range slices.Backward(t.steps) {
		st := &t.steps[i]
		for _, op := range slices.Backward(st.ops) {
			if needed[op.result.Poly] {
				needed[op.source.Poly] = true
				for _, r := range op.pivots {
					needed[st.rows[r].Poly] = true
				}
			}
		}
		st.ops = slices.DeleteFunc(st.ops, func(op operation) bool { return !needed[op.result.Poly] })
	}
}

// run passes every operation to replay, until one fails, and returns the
// outputs among polys.
func run[C uint32 | big.Int](t *Trace, polys *[][]C, replay func(*step, *operation) bool) ([][]C, bool) {
	*polys = append(*polys, make([][]C, max(0, t.polys-len(*polys)))...)
	for i := range t.steps {
		st := &t.steps[i]
		for k := range st.ops {
			if !replay(st, &st.ops[k]) {
				return nil, false
			}
		}
	}
	outputs := make([][]C, len(t.outputs))
	for i, p := range t.outputs {
		outputs[i] = (*polys)[p]
	}
	return outputs, true
}

// Replay returns the monic outputs for inputs modulo another prime, and false
// if the computation takes another course there.
func (t *Trace) Replay(meter *work.Meter, prime modular.Prime, inputs [][]uint32) ([][]uint32, bool) {
	s := NewModular(meter, prime, inputs)
	return run(t, &s.Polys, s.replay)
}

// ReplayExact returns the primitive outputs for integer inputs, and false if
// the computation takes another course over the rationals.
func (t *Trace) ReplayExact(meter *work.Meter, inputs [][]big.Int) ([][]big.Int, bool) {
	s := NewExact(meter, inputs)
	return run(t, &s.Polys, s.replay)
}
