// This file eliminates over the integers. The row being reduced is scaled only
// when a pivot does not divide its entry, and loses its content whenever the
// scaling has doubled its size, as in primitive remainder sequences (Knuth, The
// Art of Computer Programming, section 4.6.1).

package linear

import (
	"math/big"
	"slices"

	"linkwise/internal/run/work"
)

// Exact is a Store of integers. The polynomials that it adds are primitive,
// with a positive first coefficient.
type Exact struct {
	Polys [][]big.Int

	meter *work.Meter
	bytes int64
	sums  []big.Int // all zero between rows
	// The row's entries had clean bits when it last had no content, and it has
	// since been scaled by grown bits.
	clean, grown int

	quotient, rest, common, scale, product big.Int
}

// NewExact returns a store that starts with the given polynomials.
func NewExact(meter *work.Meter, polys [][]big.Int) *Exact {
	return &Exact{Polys: slices.Clone(polys), meter: meter}
}

// Bytes implements Store.
func (s *Exact) Bytes() int64 { return s.bytes }

// load spreads a row over width columns, and returns those from its first on.
func (s *Exact) load(r Row, width int) []big.Int {
	if len(s.sums) < width {
		// Small numbers, the commonest, then need no storage of their own.
		const room = 2
		s.sums = make([]big.Int, width+width/4)
		storage := make([]big.Word, room*len(s.sums))
		for i := range s.sums {
			s.sums[i].SetBits(storage[room*i:][:0:room])
		}
	}
	s.clean, s.grown = 0, 0
	coefs := s.Polys[r.Poly]
	for i := range coefs {
		s.sums[r.Cols[i]].Set(&coefs[i])
		s.clean = max(s.clean, coefs[i].BitLen())
	}
	s.meter.Spend(2*width + 10*len(coefs))
	return s.sums[r.Cols[0]:width]
}

func isOne(x *big.Int) bool { return x.IsUint64() && x.Uint64() == 1 }

// cancel clears the column in which the pivot starts. All that is not zero in
// the sums lies in row.
func (s *Exact) cancel(row []big.Int, pivot Row) {
	coefs, entry := s.Polys[pivot.Poly], &s.sums[pivot.Cols[0]]
	lead := &coefs[0]
	if isOne(lead) {
		s.quotient.Set(entry)
		s.rest.SetUint64(0)
	} else {
		s.quotient.QuoRem(entry, lead, &s.rest)
	}
	units := 2 * work.Product(&s.quotient, lead)
	if s.rest.Sign() != 0 {
		s.common.GCD(nil, nil, lead, &s.rest)
		s.quotient.Quo(entry, &s.common)
		s.scale.Quo(lead, &s.common)
		s.grown += s.scale.BitLen()
		units += work.GCD(lead) + len(row)
		for i := range row {
			if x := &row[i]; x.Sign() != 0 {
				units += work.Product(x, &s.scale)
				x.Set(s.product.Mul(x, &s.scale))
			}
		}
		s.meter.Hold(s.bytes + int64(len(row))*int64(32+entry.BitLen()/8))
	}
	entry.SetUint64(0)
	for i := 1; i < len(coefs); i++ {
		x := &s.sums[pivot.Cols[i]]
		x.Sub(x, s.product.Mul(&s.quotient, &coefs[i]))
	}
	s.meter.Spend(units + (len(coefs)-1)*work.Product(&s.quotient, &coefs[len(coefs)/2]))
	if s.grown > 256+2*max(s.clean, lead.BitLen()) {
		s.removeContent(row)
	}
}

// removeContent divides a row by the greatest common divisor of its entries.
func (s *Exact) removeContent(row []big.Int) {
	content := s.common.SetUint64(0)
	for i := 0; i < len(row) && content.BitLen() != 1; i++ {
		x := &row[i]
		if x.Sign() == 0 {
			continue
		}
		if content.Sign() == 0 {
			content.Abs(x)
			continue
		}
		s.quotient.QuoRem(x, content, &s.rest)
		s.meter.Spend(2 * work.Product(&s.quotient, content))
		if s.rest.Sign() != 0 {
			s.meter.Spend(work.GCD(content))
			content.GCD(nil, nil, content, &s.rest)
		}
	}
	s.clean, s.grown = 0, 0
	for i := range row {
		x := &row[i]
		if x.Sign() != 0 && content.BitLen() > 1 {
			s.quotient.QuoRem(x, content, &s.rest)
			s.meter.Spend(2 * work.Product(x.Set(&s.quotient), content))
		}
		s.clean = max(s.clean, x.BitLen())
	}
}

// take moves the given columns out of the sums, as a primitive polynomial.
func (s *Exact) take(cols []uint32) []big.Int {
	coefs := make([]big.Int, len(cols))
	for i, col := range cols {
		coefs[i], s.sums[col] = s.sums[col], big.Int{}
	}
	s.removeContent(coefs)
	size, negative := 0, coefs[0].Sign() < 0
	for i := range coefs {
		size += len(coefs[i].Bits())
	}
	storage := make([]big.Word, size)
	for i, col := range cols {
		x := &coefs[i]
		n, flip := copy(storage, x.Bits()), x.Sign() < 0 != negative
		s.sums[col].SetBits(x.Bits()[:0])
		if x.SetBits(storage[:n:n]); flip {
			x.Neg(x)
		}
		storage = storage[n:]
	}
	s.bytes += int64(36*len(cols) + 8*size)
	s.meter.Hold(s.bytes)
	return coefs
}

// Remainders implements Store.
func (s *Exact) Remainders(mx *Matrix) []Row {
	pivots := mx.pivots()
	rests := make([]Row, len(mx.Targets))
	var cols []uint32
	for i, target := range mx.Targets {
		row := s.load(target, mx.Width)
		cols = cols[:0]
		for col := target.Cols[0]; int(col) < mx.Width; col++ {
			switch {
			case s.sums[col].Sign() == 0:
			case pivots[col] == 0:
				cols = append(cols, col)
			default:
				s.cancel(row, mx.Reducers[pivots[col]-1])
			}
		}
		if len(cols) > 0 {
			rests[i] = Row{len(s.Polys), slices.Clone(cols)}
			s.Polys = append(s.Polys, s.take(cols))
		}
	}
	return rests
}

// replay repeats a recorded operation, and reports whether the result has the
// recorded first column and no column that was not recorded.
func (s *Exact) replay(st *step, op *operation) bool {
	row := s.load(op.source, st.width)
	for _, i := range op.pivots {
		s.cancel(row, st.rows[i])
	}
	coefs := s.take(op.result.Cols)
	s.Polys[op.result.Poly] = coefs
	for i := range row {
		if row[i].Sign() != 0 {
			return false
		}
	}
	return coefs[0].Sign() != 0
}
