// This file combines dense vectors of residues, dividing by the prime only when
// a sum is read.

package modular

// Sums is a vector under construction.
type Sums struct {
	prime Prime
	sums  []uint64 // each below the prime's square
}

// NewSums returns a vector of n zeros.
func (p Prime) NewSums(n int) Sums { return Sums{p, make([]uint64, n)} }

// AddScaled adds c times v to the entries from position start on.
func (s Sums) AddScaled(start int, v []uint32, c uint32) {
	sums, square := s.sums[start:][:len(v)], uint64(s.prime)*uint64(s.prime)
	for i, x := range v {
		sum := sums[i] + uint64(c)*uint64(x) - square
		sums[i] = sum + uint64(int64(sum)>>63)&square
	}
}

// AddAt adds c to entry i.
func (s Sums) AddAt(i int, c uint32) { s.AddScaled(i, []uint32{c}, 1) }

// At returns entry i.
func (s Sums) At(i int) uint32 { return uint32(s.sums[i] % uint64(s.prime)) }

// Residues returns all the entries.
func (s Sums) Residues() []uint32 {
	residues := make([]uint32, len(s.sums))
	for i := range residues {
		residues[i] = s.At(i)
	}
	return residues
}

// Scale multiplies v by c, in place.
func (p Prime) Scale(v []uint32, c uint32) {
	for i, x := range v {
		v[i] = p.Mul(x, c)
	}
}
