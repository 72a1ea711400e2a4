// This file keeps the leading monomials of a minimal basis. Their masks lie side
// by side, so that most of them are ruled out by one operation each.

package monomial

import "slices"

// An Antichain is a list of monomials of which none divides another.
type Antichain struct {
	table *Table
	ids   []ID
	masks []uint64
	bits  uint // the size of field for which the masks were made

	cofactors, keys, keptMasks []uint64
	partners                   []int
}

// NewAntichain returns an empty list of the table's monomials.
func (t *Table) NewAntichain() *Antichain { return &Antichain{table: t} }

// freshMasks returns the masks, which change when the table widens its fields.
func (c *Antichain) freshMasks() []uint64 {
	if c.bits != c.table.bits {
		c.bits = c.table.bits
		for i, id := range c.ids {
			c.masks[i] = c.table.record(id)[maskAt]
		}
	}
	return c.masks
}

// Insert puts m at a position in the list.
func (c *Antichain) Insert(at int, m ID) {
	c.ids, c.masks = slices.Insert(c.ids, at, m), slices.Insert(c.masks, at, c.table.record(m)[maskAt])
}

// Delete removes the monomial at a position.
func (c *Antichain) Delete(at int) {
	c.ids, c.masks = slices.Delete(c.ids, at, at+1), slices.Delete(c.masks, at, at+1)
}

// Divisor returns the position of the first divisor of m, or -1.
func (c *Antichain) Divisor(m ID) int {
	t := c.table
	absent := ^t.record(m)[maskAt]
	for i, mask := range c.freshMasks() {
		if mask&absent == 0 && t.divides(t.at(c.ids[i]), t.at(m)) {
			return i
		}
	}
	return -1
}

// Multiple returns the position of the first multiple of m, or -1.
func (c *Antichain) Multiple(m ID) int {
	t := c.table
	present := t.record(m)[maskAt]
	for i, mask := range c.freshMasks() {
		if present&^mask == 0 && t.divides(t.at(m), t.at(c.ids[i])) {
			return i
		}
	}
	return -1
}

// Partners returns the positions of the monomials that share a variable with m
// and whose least common multiple with it is minimal under division, one for each
// such multiple. The result is good until the next call.
func (c *Antichain) Partners(m ID) []int {
	t := c.table
	c.cofactors = slices.Grow(c.cofactors[:0], len(c.ids)*t.width)[:len(c.ids)*t.width]
	c.keys, c.keptMasks, c.partners = c.keys[:0], c.keptMasks[:0], c.partners[:0]
	cofactor := func(k int) []uint64 { return c.cofactors[k*t.width:][:t.width] }
	w, present := t.at(m), t.record(m)[maskAt]
	// A monomial coprime to m is its own cofactor, and so divides no other's.
	for k, mask := range c.freshMasks() {
		if mask&present == 0 {
			continue
		}
		rest, shared := cofactor(k), uint64(0)
		for i, x := range t.at(c.ids[k]) {
			rest[i] = t.excess(x, w[i]) & t.powers[i]
			shared |= rest[i] ^ x&t.powers[i]
		}
		if shared != 0 {
			c.keys = append(c.keys, uint64(t.sum(rest, t.powers))<<32|uint64(k))
		}
	}
	slices.Sort(c.keys)
candidates:
	for _, key := range c.keys {
		k := int(uint32(key))
		mask := t.mask(cofactor(k))
		for i, kept := range c.keptMasks {
			if kept&^mask == 0 && t.divides(cofactor(c.partners[i]), cofactor(k)) {
				continue candidates
			}
		}
		c.partners, c.keptMasks = append(c.partners, k), append(c.keptMasks, mask)
	}
	t.meter.Spend(len(c.ids) + len(c.keys)*(50+4*t.width+len(c.partners)/4))
	return c.partners
}
