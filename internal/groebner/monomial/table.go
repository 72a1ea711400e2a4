// Package monomial stores each monomial of a computation once, packed so that
// multiplying, dividing and comparing take a few operations on whole words
// (Bachmann and Schönemann, Monomial representations for Gröbner bases
// computations, 1998).
package monomial

import (
	"errors"
	"math/rand/v2"
	"slices"

	"linkwise/internal/groebner/work"
	"linkwise/internal/poly"
)

// MaxDegree bounds the degree of a monomial in each block of the order.
const MaxDegree = 1<<15 - 1

// ErrOverflow ends a computation that meets a degree above MaxDegree.
var ErrOverflow = errors.New("a degree exceeded 32767")

// A word holds four fields of 16 bits, the first in its highest bits. The top
// bit of each is a guard, which catches overflow and borrowing.
const (
	ones   = 0x0001_0001_0001_0001
	guards = ones << 15
)

// An ID names a monomial within its table.
type ID = uint32

// One is the constant monomial of every table.
const One ID = 0

// A Table holds the monomials of one ring. A block of several variables is laid
// out as its degree and then its exponents, last variable first.
type Table struct {
	meter   *work.Meter
	width   int      // words in a monomial
	fields  []int    // the field of each variable
	blocks  [][2]int // the degree field and size of each block that has one
	reverse []uint64 // the fields in which less is greater
	powers  []uint64 // the fields that hold exponents
	salts   []uint64 // the hash is the sum of words times salts

	words   []uint64
	entries []entry
	slots   []ID // open addressing on the hash; holds ID+1, or 0 if free
	scratch []uint64
	factor  []uint64
}

type entry struct {
	hash, mask uint64
}

// NewTable returns a table for the order with the given sizes of blocks.
func NewTable(meter *work.Meter, blocks []int) *Table {
	t := &Table{meter: meter, slots: make([]ID, 1<<9)}
	next := 0
	for _, size := range blocks {
		if size > 1 {
			t.blocks = append(t.blocks, [2]int{next, size})
			next++
		}
		for i := range size {
			t.fields = append(t.fields, next+size-1-i)
		}
		next += size
	}
	t.width = max(1, (next+3)/4)
	vector := func() []uint64 { return make([]uint64, t.width) }
	t.reverse, t.powers, t.salts, t.scratch, t.factor = vector(), vector(), vector(), vector(), vector()
	for _, f := range t.fields {
		setField(t.powers, f, 0xffff)
	}
	for _, b := range t.blocks {
		for i := range b[1] {
			setField(t.reverse, b[0]+1+i, 0xffff)
		}
	}
	random := rand.NewPCG(1, 2)
	for i := range t.salts {
		t.salts[i] = random.Uint64() | 1
	}
	t.intern(t.scratch)
	return t
}

func field(w []uint64, f int) uint64 { return w[f>>2] >> (48 - 16*uint(f&3)) & 0xffff }

// setField fills a field that holds zero.
func setField(w []uint64, f int, value uint64) { w[f>>2] |= value << (48 - 16*uint(f&3)) }

func (t *Table) at(a ID) []uint64 { return t.words[int(a)*t.width:][:t.width] }

// Len returns the number of monomials; their IDs are below it.
func (t *Table) Len() int { return len(t.entries) }

// Bytes returns the memory that the table takes.
func (t *Table) Bytes() int64 { return int64(len(t.entries)*(8*t.width+16) + 4*len(t.slots)) }

// Pack returns the ID of a monomial. Exponents missing at the end are zero.
func (t *Table) Pack(m poly.Monomial) ID {
	clear(t.scratch)
	for v, e := range m {
		if e > MaxDegree {
			t.meter.Fail(ErrOverflow)
		}
		setField(t.scratch, t.fields[v], uint64(e))
	}
	t.sumBlocks(t.scratch)
	return t.intern(t.scratch)
}

// Unpack returns the exponents of the first n variables in each monomial.
func (t *Table) Unpack(ids []ID, n int) []poly.Monomial {
	list := make([]poly.Monomial, len(ids))
	exps := make(poly.Monomial, n*len(ids))
	for i, id := range ids {
		w := t.at(id)
		list[i] = exps[i*n : (i+1)*n : (i+1)*n]
		for v, f := range t.fields[:n] {
			list[i][v] = int32(field(w, f))
		}
	}
	return list
}

// sumBlocks fills the degree fields, which must hold zero.
func (t *Table) sumBlocks(w []uint64) {
	for _, b := range t.blocks {
		sum := uint64(0)
		for i := range b[1] {
			sum += field(w, b[0]+1+i)
		}
		if sum > MaxDegree {
			t.meter.Fail(ErrOverflow)
		}
		setField(w, b[0], sum)
	}
}

func (t *Table) slot(hash uint64) int {
	return int((hash^hash>>32)*0x9e3779b97f4a7c15>>32) & (len(t.slots) - 1)
}

// intern returns the ID of the packed monomial w, which it stores if it is new.
func (t *Table) intern(w []uint64) ID {
	hash := uint64(0)
	for i, x := range w {
		hash += x * t.salts[i]
	}
	s := t.slot(hash)
	for ; t.slots[s] != 0; s = (s + 1) & (len(t.slots) - 1) {
		if id := t.slots[s] - 1; t.entries[id].hash == hash && slices.Equal(t.at(id), w) {
			return id
		}
	}
	return t.insert(w, hash, s)
}

// insert stores a new monomial in the free slot s.
func (t *Table) insert(w []uint64, hash uint64, s int) ID {
	for _, x := range w {
		if x&guards != 0 {
			t.meter.Fail(ErrOverflow)
		}
	}
	if len(t.entries) == cap(t.entries) {
		room := max(128, len(t.entries))
		t.entries, t.words = slices.Grow(t.entries, room), slices.Grow(t.words, room*t.width)
	}
	t.words = append(t.words, w...)
	t.entries = append(t.entries, entry{hash, mask(w)})
	t.slots[s] = ID(len(t.entries))
	if 3*len(t.entries) > len(t.slots) {
		t.slots = make([]ID, 4*len(t.slots))
		for id, e := range t.entries {
			s := t.slot(e.hash)
			for t.slots[s] != 0 {
				s = (s + 1) & (len(t.slots) - 1)
			}
			t.slots[s] = ID(id + 1)
		}
	}
	return ID(len(t.entries) - 1)
}

// mask sets a bit for each field that reaches 1 and, as far as 64 bits go, for
// each that reaches 2, 3 and so on.
func mask(w []uint64) uint64 {
	var bits uint64
	for level, shift := uint64(1), uint(0); level == 1 || int(shift)+len(w) <= 16; level++ {
		for _, x := range w {
			bits |= (x + guards - level*ones) & guards >> (shift & 15)
			shift++
		}
	}
	return bits
}
