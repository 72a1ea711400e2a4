// Package monomial stores each monomial of a computation once, packed so that
// multiplying, dividing and comparing take a few operations on whole words
// (Bachmann and Schönemann, Monomial representations for Gröbner bases
// computations, 1998).
//
// This file is the hash table.
package monomial

import (
	"errors"
	"math/rand/v2"
	"slices"

	"linkwise/internal/algebra/poly"
	"linkwise/internal/run/work"
)

// ErrOverflow ends a computation in which a monomial's degree, in one block of
// the order, does not fit the widest field.
var ErrOverflow = errors.New("a degree exceeded 32767")

// An ID names a monomial within its table.
type ID = uint32

// One is the constant monomial of every table.
const One ID = 0

// A Table holds the monomials of one ring. It starts with fields of 8 bits, and
// moves to 16 when a degree needs them.
type Table struct {
	layout
	meter *work.Meter
	sizes []int
	// The hash is the sum of words times salts, so that the hash of a product is
	// the sum of the hashes.
	salts   []uint64
	records []uint64 // for each monomial: its hash, its mask and its words
	count   int
	slots   []ID // open addressing on the hash; each holds ID+1, or 0 if free

	scratch, factor []uint64
	keys            []uint64
}

// The positions in a record.
const (
	hashAt = iota
	maskAt
	wordsAt
)

// NewTable returns a table for the order with the given sizes of blocks.
func NewTable(meter *work.Meter, blocks []int) *Table {
	t := &Table{meter: meter, sizes: blocks}
	t.reset(8)
	t.Pack(nil)
	return t
}

// reset empties the table, and gives it fields of so many bits.
func (t *Table) reset(bits uint) {
	t.layout = newLayout(t.sizes, bits)
	t.salts, t.scratch, t.factor = make([]uint64, t.width), make([]uint64, t.width), make([]uint64, t.width)
	random := rand.NewPCG(1, 2)
	for i := range t.salts {
		t.salts[i] = random.Uint64() | 1
	}
	t.records, t.count, t.slots = make([]uint64, 0, 128*(wordsAt+t.width)), 0, make([]ID, 512)
}

// widen repacks every monomial, under the same ID, in wider fields.
func (t *Table) widen() {
	if t.bits == 16 {
		t.meter.Fail(ErrOverflow)
	}
	old, m := *t, make(poly.Monomial, len(t.fields))
	t.meter.Spend(old.count * (50 + 2*len(m)))
	t.reset(16)
	for id := range ID(old.count) {
		old.unpack(m, old.at(id))
		t.Pack(m)
	}
}

func (t *Table) record(a ID) []uint64 {
	size := wordsAt + t.width
	return t.records[int(a)*size:][:size]
}

func (t *Table) at(a ID) []uint64 { return t.record(a)[wordsAt:] }

// Len returns the number of monomials; their IDs are below it.
func (t *Table) Len() int { return t.count }

// Bytes returns the memory that the table takes.
func (t *Table) Bytes() int64 { return 8*int64(cap(t.records)) + 4*int64(len(t.slots)) }

// Pack returns the ID of a monomial. Exponents missing at the end are zero.
func (t *Table) Pack(m poly.Monomial) ID {
	for !t.pack(t.scratch, m) {
		t.widen()
	}
	return t.intern(t.scratch)
}

// Unpack returns the exponents of the first n variables in each monomial.
func (t *Table) Unpack(ids []ID, n int) []poly.Monomial {
	list := make([]poly.Monomial, len(ids))
	exps := make(poly.Monomial, n*len(ids))
	for i, id := range ids {
		list[i] = exps[i*n : (i+1)*n : (i+1)*n]
		t.unpack(list[i], t.at(id))
	}
	return list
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
		if r := t.record(t.slots[s] - 1); r[hashAt] == hash && slices.Equal(r[wordsAt:], w) {
			return t.slots[s] - 1
		}
	}
	return t.insert(w, hash, s)
}

// insert stores a new monomial in the free slot s.
func (t *Table) insert(w []uint64, hash uint64, s int) ID {
	t.records = append(append(t.records, hash, t.mask(w)), w...)
	t.count++
	t.slots[s] = ID(t.count)
	if 4*t.count == len(t.slots) {
		t.meter.Spend(60 * t.count)
		t.meter.Hold(3 * t.Bytes())
		t.records = append(make([]uint64, 0, 2*len(t.records)), t.records...)
		t.slots = make([]ID, 2*len(t.slots))
		for id := range ID(t.count) {
			s := t.slot(t.record(id)[hashAt])
			for t.slots[s] != 0 {
				s = (s + 1) & (len(t.slots) - 1)
			}
			t.slots[s] = id + 1
		}
	}
	return ID(t.count - 1)
}
