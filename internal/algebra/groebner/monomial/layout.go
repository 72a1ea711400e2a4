// This file packs exponents into the fields of words, and works on all the
// fields of a word at once.

package monomial

import (
	"math"

	"linkwise/internal/algebra/poly"
)

// A layout gives each exponent a field, the first in a word's highest bits. A
// block of several variables is laid out as its degree and then its exponents,
// last variable first. The top bit of a field is a guard, which catches overflow
// and borrowing.
type layout struct {
	bits         uint     // in a field: 8 or 16
	width        int      // words in a monomial
	ones, guards uint64   // the lowest and the highest bit of each field
	fields       []field  // by variable
	blocks       []block  // those that have a degree field
	reverse      []uint64 // the fields in which less is greater
	powers       []uint64 // the fields that hold exponents
}

type field struct {
	word  int
	shift uint
}

// A block is the field for its degree and the exponents to be summed there.
type block struct {
	degree field
	powers []uint64 // from the degree's word on
}

func newLayout(sizes []int, bits uint) layout {
	full, perWord := uint64(1)<<bits-1, int(64/bits)
	l := layout{bits: bits, ones: math.MaxUint64 / full}
	l.guards = l.ones << (bits - 1)
	place := func(i int) field { return field{i / perWord, 64 - bits*uint(i%perWord+1)} }
	count := 0
	for _, size := range sizes {
		count += size + min(1, size-1)
	}
	l.width = max(1, (count+perWord-1)/perWord)
	l.reverse, l.powers = make([]uint64, l.width), make([]uint64, l.width)
	next := 0
	for _, size := range sizes {
		if size == 1 {
			l.fields = append(l.fields, place(next))
			next++
			continue
		}
		b := block{place(next), make([]uint64, place(next+size).word-place(next).word+1)}
		for i := range size {
			f := place(next + size - i)
			l.fields = append(l.fields, f)
			l.reverse[f.word] |= full << f.shift
			b.powers[f.word-b.degree.word] |= full << f.shift
		}
		l.blocks = append(l.blocks, b)
		next += size + 1
	}
	for _, f := range l.fields {
		l.powers[f.word] |= full << f.shift
	}
	return l
}

// pack fills w with a monomial, and reports whether it fits.
func (l *layout) pack(w []uint64, m poly.Monomial) bool {
	clear(w)
	var all int32
	for v, e := range m {
		f := l.fields[v]
		w[f.word] |= uint64(e) << (f.shift & 63)
		all |= e
	}
	return all>>(l.bits-1) == 0 && l.sumBlocks(w)
}

// unpack fills m with the first exponents of w.
func (l *layout) unpack(m poly.Monomial, w []uint64) {
	full := uint64(1)<<l.bits - 1
	for v, f := range l.fields[:len(m)] {
		m[v] = int32(w[f.word] >> (f.shift & 63) & full)
	}
}

// sumBlocks fills the degree fields, which must hold zero, and reports whether
// the degrees fit.
func (l *layout) sumBlocks(w []uint64) bool {
	for _, b := range l.blocks {
		degree := l.sum(w[b.degree.word:], b.powers)
		if degree>>(l.bits-1) != 0 {
			return false
		}
		w[b.degree.word] |= uint64(degree) << b.degree.shift
	}
	return true
}

// sum adds up the chosen fields of w.
func (l *layout) sum(w, chosen []uint64) int {
	const bytes, pairs = 0x00ff_00ff_00ff_00ff, 0x0000_ffff_0000_ffff
	var sum uint64
	for i, c := range chosen {
		x := w[i] & c
		if l.bits == 8 {
			x = x&bytes + x>>8&bytes
		}
		sum += x&pairs + x>>16&pairs
	}
	return int(sum>>32 + sum&math.MaxUint32)
}

// mask sets a bit for each exponent that reaches 1 and, as far as 64 bits go,
// for each that reaches 2, 3 and so on.
func (l *layout) mask(w []uint64) uint64 {
	var mask uint64
	for level, shift := uint64(1), uint(0); level == 1 || shift+uint(len(w)) <= l.bits; level++ {
		lift := l.guards - level*l.ones
		for i, x := range w {
			mask |= (x&l.powers[i] + lift) & l.guards >> (shift & (l.bits - 1) & 63)
			shift++
		}
	}
	return mask
}

func (l *layout) divides(v, w []uint64) bool {
	for i, x := range v {
		if ((w[i]|l.guards)-x)&l.guards != l.guards {
			return false
		}
	}
	return true
}

// excess returns, field by field, by how much x exceeds y, or 0.
func (l *layout) excess(x, y uint64) uint64 {
	difference := (x | l.guards) - y
	noBorrow := difference & l.guards
	return difference & (noBorrow - noBorrow>>((l.bits-1)&63))
}
