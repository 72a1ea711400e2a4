// This file eliminates modulo a prime. One row at a time is spread over a dense
// array of 64-bit sums, which are reduced only when they are read (Monagan and
// Pearce, A compact parallel implementation of F4, 2015).

package linear

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"linkwise/internal/algebra/groebner/modular"
	"linkwise/internal/run/work"
)

// Modular is a Store of residues. The polynomials that it adds are monic.
type Modular struct {
	Polys [][]uint32
	// Trace, if not nil, records what Echelon does.
	Trace *Trace

	meter      *work.Meter
	prime      modular.Prime
	reciprocal uint64
	terms      int64
	sums       []int64 // each below the prime's square; all zero between rows

	// Storage that is used again and again.
	cols    []uint32
	coefs   []uint32
	applied []int32
	rows    []Row
	ops     []operation
}

// NewModular returns a store that starts with the given polynomials.
func NewModular(meter *work.Meter, prime modular.Prime, polys [][]uint32) *Modular {
	return &Modular{Polys: slices.Clone(polys), meter: meter, prime: prime, reciprocal: math.MaxUint64 / uint64(prime)}
}

// Bytes implements Store.
func (s *Modular) Bytes() int64 {
	if s.Trace != nil {
		return 8*s.terms + s.Trace.bytes
	}
	return 8 * s.terms
}

// residue reduces x by Barrett's method.
func (s *Modular) residue(x uint64) uint32 {
	quotient, _ := bits.Mul64(x, s.reciprocal)
	r := uint32(x - quotient*uint64(s.prime))
	return min(r, r-uint32(s.prime))
}

func (s *Modular) widen(width int) []int64 {
	if len(s.sums) < width {
		s.sums = make([]int64, width+width/2)
	}
	return s.sums[:width]
}

func (s *Modular) load(r Row) {
	for i, c := range s.Polys[r.Poly] {
		s.sums[r.Cols[i]] = int64(c)
	}
}

// subtract takes c times a row from the sums. Nearly all the time of a large
// computation is spent here; inlined, the loop would lose its registers.
//
//go:noinline
func subtract(sums []int64, cols, coefs []uint32, c, square int64) {
	coefs = coefs[:len(cols)]
	for i, col := range cols {
		x := sums[col] - c*int64(coefs[i])
		sums[col] = x + x>>63&square
	}
}

// reduce returns the monic remainder of a row by the pivots among rows, leaving
// its first keep columns unreduced. It lists the pivots in s.applied.
func (s *Modular) reduce(target Row, keep int, rows []Row, pivots []int32) Row {
	sums, square := s.widen(len(pivots)), int64(s.prime)*int64(s.prime)
	s.load(target)
	s.cols, s.coefs, s.applied = s.cols[:0], s.coefs[:0], s.applied[:0]
	first := int(target.Cols[0])
	units, products := (len(sums)-first)/2, 0
	for col := first; col < len(sums); col++ {
		if sums[col] == 0 {
			continue
		}
		c := s.residue(uint64(sums[col]))
		sums[col] = 0
		if c == 0 {
			continue
		}
		if pivots[col] == 0 || col < first+keep {
			s.cols, s.coefs = append(s.cols, uint32(col)), append(s.coefs, c)
			continue
		}
		r := &rows[pivots[col]-1]
		subtract(sums, r.Cols[1:], s.Polys[r.Poly][1:], int64(c), square)
		s.applied = append(s.applied, pivots[col]-1)
		products += len(r.Cols)
	}
	s.meter.Spend(units + 10*len(s.applied) + products)
	if s.Trace != nil {
		s.Trace.Products += int64(products)
	}
	if len(s.cols) == 0 {
		return Row{}
	}
	s.Polys = append(s.Polys, s.monic(slices.Clone(s.coefs)))
	s.terms += int64(len(s.cols))
	s.meter.Hold(s.Bytes())
	return Row{len(s.Polys) - 1, slices.Clone(s.cols)}
}

// monic scales coefs, in place, so that the first is 1.
func (s *Modular) monic(coefs []uint32) []uint32 {
	if coefs[0] != 1 {
		inverse := uint64(s.prime.Inv(coefs[0]))
		for i, c := range coefs {
			coefs[i] = s.residue(uint64(c) * inverse)
		}
	}
	return coefs
}

// Remainders implements Store.
func (s *Modular) Remainders(mx *Matrix) []Row {
	pivots := mx.pivots()
	rests := make([]Row, len(mx.Targets))
	for i, target := range mx.Targets {
		rests[i] = s.reduce(target, 0, mx.Reducers, pivots)
	}
	return rests
}

// Echelon returns what the targets add to the span of the reducers, in reduced
// echelon form by ascending first column. It passes the first column of each
// row found to enough, and leaves the remaining targets once that is true.
func (s *Modular) Echelon(mx *Matrix, enough func(col uint32) bool) []Row {
	pivots, rows, ops := mx.pivots(), append(s.rows[:0], mx.Reducers...), s.ops[:0]
	adopt := func(source, result Row) {
		rows = append(rows, result)
		pivots[result.Cols[0]] = int32(len(rows))
		if s.Trace != nil {
			ops = append(ops, operation{source, slices.Clone(s.applied), result})
		}
	}
	for _, target := range mx.Targets {
		if r := s.reduce(target, 0, rows, pivots); len(r.Cols) > 0 {
			if adopt(target, r); enough(r.Cols[0]) {
				break
			}
		}
	}
	found := slices.Clone(rows[len(mx.Reducers):])
	slices.SortFunc(found, func(a, b Row) int { return cmp.Compare(a.Cols[0], b.Cols[0]) })
	for i, r := range slices.Backward(found) {
		if slices.ContainsFunc(r.Cols[1:], func(col uint32) bool { return pivots[col] != 0 }) {
			found[i] = s.reduce(r, 1, rows, pivots)
			adopt(r, found[i])
			s.Polys[r.Poly] = nil
			s.terms -= int64(len(r.Cols))
		}
	}
	if s.rows, s.ops = rows, ops; len(ops) > 0 {
		s.Trace.add(step{mx.Width, rows, slices.Clone(ops)})
	}
	return found
}

// replay repeats a recorded operation, and reports whether the result has the
// recorded first column and no column that was not recorded.
func (s *Modular) replay(st *step, op *operation) bool {
	sums, square := s.widen(st.width), int64(s.prime)*int64(s.prime)
	s.load(op.source)
	units := 150 + st.width/3 + 4*len(op.result.Cols)
	for _, i := range op.pivots {
		r := &st.rows[i]
		c := s.residue(uint64(sums[r.Cols[0]]))
		sums[r.Cols[0]] = 0
		subtract(sums, r.Cols[1:], s.Polys[r.Poly][1:], int64(c), square)
		units += 8 + len(r.Cols)
	}
	s.meter.Spend(units)
	coefs := make([]uint32, len(op.result.Cols))
	for i, col := range op.result.Cols {
		coefs[i], sums[col] = s.residue(uint64(sums[col])), 0
	}
	rest := sums[op.source.Cols[0]:]
	for i, x := range rest {
		if x != 0 {
			if rest[i] = 0; s.residue(uint64(x)) != 0 {
				return false
			}
		}
	}
	if coefs[0] == 0 {
		return false
	}
	s.Polys[op.result.Poly] = s.monic(coefs)
	return true
}
