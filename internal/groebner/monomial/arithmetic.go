// This file multiplies, divides and compares packed monomials, four exponents
// at a time.

package monomial

import "slices"

// Mask returns bits that include those of every divisor of a.
func (t *Table) Mask(a ID) uint64 { return t.entries[a].mask }

// Degree returns the total degree of a.
func (t *Table) Degree(a ID) int { return t.degree(t.at(a)) }

func (t *Table) degree(w []uint64) int {
	const alternate = 0x0000_ffff_0000_ffff
	var sum uint64
	for i, x := range w {
		x &= t.powers[i]
		sum += x&alternate + x>>16&alternate
	}
	return int(sum>>32 + sum&0xffff_ffff)
}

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

// Divides reports whether b is a multiple of a.
func (t *Table) Divides(a, b ID) bool {
	return t.entries[a].mask&^t.entries[b].mask == 0 && divides(t.at(a), t.at(b))
}

func divides(v, w []uint64) bool {
	for i, x := range v {
		if (w[i]|guards-x)&guards != guards {
			return false
		}
	}
	return true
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
	offset := t.entries[to].hash - t.entries[from].hash
terms:
	for k, a := range src {
		hash, w := t.entries[a].hash+offset, t.at(a)[:len(factor)]
		s := t.slot(hash)
		for ; t.slots[s] != 0; s = (s + 1) & (len(t.slots) - 1) {
			id := t.slots[s] - 1
			if t.entries[id].hash != hash {
				continue
			}
			difference, found := uint64(0), t.at(id)[:len(factor)]
			for i, x := range factor {
				difference |= (w[i] + x) ^ found[i]
			}
			if difference == 0 {
				dst[k] = id
				continue terms
			}
		}
		for i, x := range factor {
			product[i] = w[i] + x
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

// excess returns, field by field, by how much x exceeds y, or 0.
func excess(x, y uint64) uint64 {
	difference := x | guards - y
	noBorrow := difference & guards
	return difference & (noBorrow - noBorrow>>15)
}

// LCM returns the least common multiple of a and b.
func (t *Table) LCM(a, b ID) ID {
	w := t.at(b)
	for i, x := range t.at(a) {
		t.scratch[i] = (w[i] + excess(x, w[i])) & t.powers[i]
	}
	t.sumBlocks(t.scratch)
	return t.intern(t.scratch)
}

// IsLCM reports whether m is the least common multiple of a and b.
func (t *Table) IsLCM(m, a, b ID) bool {
	v, w := t.at(a), t.at(b)
	for i, x := range t.at(m) {
		if ((w[i]+excess(v[i], w[i]))^x)&t.powers[i] != 0 {
			return false
		}
	}
	return true
}

// A Sieve picks minimal least common multiples. Its zero value is ready to use,
// and keeps its storage from one call to the next.
type Sieve struct {
	words      []uint64
	keys, kept []uint64
	masks      []uint64
}

// Partners returns the positions of those others whose least common multiple
// with m is minimal under division, one for each such multiple. It leaves out
// any multiple that is also the plain product of m and one of the others.
func (s *Sieve) Partners(t *Table, m ID, others []ID) []int {
	const shared, position = 1 << 32, 1<<32 - 1
	s.words = slices.Grow(s.words[:0], len(others)*t.width)[:len(others)*t.width]
	s.keys, s.kept, s.masks = s.keys[:0], s.kept[:0], s.masks[:0]
	cofactor := func(key uint64) []uint64 { return s.words[int(key&position)*t.width:][:t.width] }
	w := t.at(m)
	for k, other := range others {
		key := uint64(k)
		c := cofactor(key)
		for i, x := range t.at(other) {
			if c[i] = excess(x, w[i]) & t.powers[i]; c[i] != x&t.powers[i] {
				key |= shared
			}
		}
		s.keys = append(s.keys, uint64(t.degree(c))<<33|key)
	}
	slices.Sort(s.keys)
	var partners []int
candidates:
	for _, key := range s.keys {
		c := cofactor(key)
		bits := mask(c)
		for i, keptBits := range s.masks {
			if keptBits&^bits == 0 && divides(cofactor(s.kept[i]), c) {
				continue candidates
			}
		}
		s.kept, s.masks = append(s.kept, key), append(s.masks, bits)
		if key&shared != 0 {
			partners = append(partners, int(key&position))
		}
	}
	t.meter.Spend(len(others) * (50 + 4*t.width + len(s.kept)/4))
	return partners
}
