// This file multiplies, divides and compares the monomials of a table.

package monomial

import "slices"

// Degree returns the total degree of a.
func (t *Table) Degree(a ID) int { return t.sum(t.at(a), t.powers) }

// Compare returns -1, 0 or +1 as a is below, equal to or above b in the order.
func (t *Table) Compare(a, b ID) int {
	v, w := t.at(a), t.at(b)
	for i, x := range v {
		if y := w[i]; x != y {
			if x^t.reverse[i] < y^t.reverse[i] {
				return -1
			}
			return 1
		}
	}
	return 0
}

// SortDescending sorts different monomials, greatest first.
func (t *Table) SortDescending(ids []ID) {
	t.keys = slices.Grow(t.keys[:0], len(ids))[:len(ids)]
	for i, id := range ids {
		t.keys[i] = uint64(id)
	}
	t.sortFrom(t.keys, 0)
	for i, key := range t.keys {
		ids[i] = ID(key)
	}
}

// sortFrom sorts keys, whose low halves name monomials that agree before the
// given half-word. Putting that half-word in their high halves lets them be
// sorted as plain numbers.
func (t *Table) sortFrom(keys []uint64, half int) {
	if len(keys) <= 4 {
		slices.SortFunc(keys, func(a, b uint64) int { return t.Compare(ID(b), ID(a)) })
		return
	}
	word, shift := half/2, uint(half%2*32)
	for i, key := range keys {
		keys[i] = ^(t.at(ID(key))[word]^t.reverse[word])<<shift>>32<<32 | uint64(ID(key))
	}
	slices.Sort(keys)
	for start, end := 0, 1; start < len(keys); start, end = end, end+1 {
		for end < len(keys) && keys[end]>>32 == keys[start]>>32 {
			end++
		}
		if end-start > 1 {
			t.sortFrom(keys[start:end], half+1)
		}
	}
}

// Divides reports whether b is a multiple of a.
func (t *Table) Divides(a, b ID) bool {
	v, w := t.record(a), t.record(b)
	return v[maskAt]&^w[maskAt] == 0 && t.divides(v[wordsAt:], w[wordsAt:])
}

// Shift fills dst with the monomials of src, each multiplied by to and divided
// by from. Every result must be a monomial.
func (t *Table) Shift(dst, src []ID, from, to ID) {
	if from == to {
		copy(dst, src)
		return
	}
	factor, product := t.factor, t.scratch[:len(t.factor)]
	for i, x := range t.at(to) {
		factor[i] = x - t.at(from)[i]
	}
	offset := t.record(to)[hashAt] - t.record(from)[hashAt]
terms:
	for k, a := range src {
		r := t.record(a)
		hash, w := r[hashAt]+offset, r[wordsAt:][:len(factor)]
		s := t.slot(hash)
		for ; t.slots[s] != 0; s = (s + 1) & (len(t.slots) - 1) {
			found := t.record(t.slots[s] - 1)[wordsAt:][:len(factor)]
			var difference uint64
			for i, x := range factor {
				difference |= (w[i] + x) ^ found[i]
			}
			if difference == 0 {
				dst[k] = t.slots[s] - 1
				continue terms
			}
		}
		var all uint64
		for i, x := range factor {
			product[i] = w[i] + x
			all |= product[i]
		}
		if all&t.guards != 0 {
			t.widen()
			t.Shift(dst[k:], src[k:], from, to)
			return
		}
		dst[k] = t.insert(product, hash, s)
	}
}

// Mul returns a times b.
func (t *Table) Mul(a, b ID) ID {
	product := [1]ID{a}
	t.Shift(product[:], product[:], One, b)
	return product[0]
}

// Lower returns m divided by the last variable in which it exceeds a proper
// divisor, and that variable. The result is still a multiple of the divisor.
func (t *Table) Lower(m, divisor ID) (lowered ID, variable int) {
	exps := t.Unpack([]ID{m, divisor}, len(t.fields))
	v := len(t.fields) - 1
	for exps[0][v] == exps[1][v] {
		v--
	}
	exps[0][v]--
	return t.Pack(exps[0]), v
}

// LCM returns the least common multiple of a and b.
func (t *Table) LCM(a, b ID) ID {
	w := t.at(b)
	for i, x := range t.at(a) {
		t.scratch[i] = (w[i] + t.excess(x, w[i])) & t.powers[i]
	}
	if !t.sumBlocks(t.scratch) {
		t.widen()
		return t.LCM(a, b)
	}
	return t.intern(t.scratch)
}

// IsLCM reports whether m is the least common multiple of a and b.
func (t *Table) IsLCM(m, a, b ID) bool {
	v, w := t.at(a), t.at(b)
	for i, x := range t.at(m) {
		if ((w[i]+t.excess(v[i], w[i]))^x)&t.powers[i] != 0 {
			return false
		}
	}
	return true
}
