package variety

// A rod between two balls enters the equations only as its rotation times one
// vector v. Where v·v is not zero, the rotations that take v to any vector as
// long form a curve, the rod's spin. So that vector can stand for the rotation,
// with one freedom less and far fewer solutions to tell apart.

import (
	"fmt"
	"math/big"
	"slices"

	"linkwise/internal/algebra/poly"
)

// dropSpin replaces a rotation by one of its columns or rows, if that is all
// that the equations can tell of it.
func (f *fibre) dropSpin(k int) {
	a, p, ring := &f.tuples[k], f.image.Prime, f.image.Ring
	for _, step := range [][2]int{{3, 1}, {1, 3}} {
		entry := func(i, j int) int { return a.unknowns[i*step[0]+j*step[1]] }
		v := f.onlyVector(k, entry)
		square := p.Add(p.Mul(v[0], v[0]), p.Add(p.Mul(v[1], v[1]), p.Mul(v[2], v[2])))
		if square == 0 {
			continue
		}
		// With the other columns zero, column j times v[j] is the image of v.
		j := slices.IndexFunc(v[:], func(x uint32) bool { return x != 0 })
		kept := []int{entry(0, j), entry(1, j), entry(2, j)}
		length := ring.Int(int64(p.Sub(0, square)))
		for _, i := range kept {
			length = length.Add(ring.Var(i).Pow(2).Scale(big.NewRat(int64(p.Mul(v[j], v[j])), 1)))
		}
		dropped := func(t poly.Term) bool {
			return slices.ContainsFunc(a.unknowns, func(i int) bool { return t.Exp[i] > 0 && !slices.Contains(kept, i) })
		}
		for _, b := range f.blocks {
			if slices.Contains(b.tuples, k) {
				for i, g := range b.polys {
					b.polys[i] = ring.FromTerms(slices.DeleteFunc(slices.Clone(g.Terms()), dropped))
				}
			}
		}
		*a = tuple{unknowns: kept, defining: []poly.Poly{length}, free: a.free - 1}
		return
	}
}

// onlyVector returns v if the matrix of a tuple occurs only as its product with
// v, and otherwise zero.
func (f *fibre) onlyVector(k int, entry func(row, column int) int) (v [3]uint32) {
	p, unknowns := f.image.Prime, f.tuples[k].unknowns
	for _, b := range f.blocks {
		if !slices.Contains(b.tuples, k) {
			continue
		}
		for _, g := range b.polys {
			var vectors [][3]uint32 // what each row is multiplied by, for each monomial beside it
			index := map[string]int{}
			for _, t := range g.Terms() {
				for at := range rotationSize {
					row, column := at/3, at%3
					if t.Exp[entry(row, column)] == 0 {
						continue
					}
					rest := slices.Clone(t.Exp)
					rest[entry(row, column)]--
					if slices.ContainsFunc(unknowns, func(i int) bool { return rest[i] > 0 }) {
						return [3]uint32{}
					}
					key := fmt.Sprint(row, rest)
					if _, seen := index[key]; !seen {
						index[key], vectors = len(vectors), append(vectors, [3]uint32{})
					}
					vectors[index[key]][column], _ = p.Rat(t.Coef)
				}
			}
			for _, w := range vectors {
				if v == [3]uint32{} {
					v = w
				}
				for i := range 3 {
					if j := (i + 1) % 3; p.Mul(v[i], w[j]) != p.Mul(v[j], w[i]) {
						return [3]uint32{}
					}
				}
			}
		}
	}
	return v
}
