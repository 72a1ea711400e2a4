// Package span builds orthonormal bases from vectors that may be dependent, by
// Gram-Schmidt with an explicit threshold.
package span

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Basis is a list of orthonormal vectors.
type Basis [][]float64

// Length returns the Euclidean length of v.
func Length(v []float64) float64 { return math.Sqrt(floats.Dot(v, v)) }

// Reject removes from v its part in the span, and returns the length left.
func (b Basis) Reject(v []float64) float64 {
	for range 2 {
		for _, u := range b {
			floats.AddScaled(v, -floats.Dot(u, v), u)
		}
	}
	return Length(v)
}

// Add extends the basis by v if more than the threshold of it lies outside the
// span, and reports whether it did.
func (b *Basis) Add(v []float64, threshold float64) bool {
	v = slices.Clone(v)
	length := b.Reject(v)
	if !(length > threshold) {
		return false
	}
	floats.Scale(1/length, v)
	*b = append(*b, v)
	return true
}

// Extend adds vectors to the basis, always the one that lies furthest outside
// it, until none is further than the threshold. It returns their indices, and
// overwrites the vectors.
func (b *Basis) Extend(vectors [][]float64, threshold float64) (chosen []int) {
	for _, v := range vectors {
		b.Reject(v)
	}
	for len(vectors) > 0 && len(*b) < len(vectors[0]) {
		best, longest := 0, 0.0
		for i, v := range vectors {
			// The margin lets the first of several equal vectors win.
			if length := floats.Dot(v, v); length > longest*(1+1e-9) {
				best, longest = i, length
			}
		}
		if !b.Add(vectors[best], threshold) {
			break
		}
		chosen = append(chosen, best)
		u := (*b)[len(*b)-1]
		for _, v := range vectors {
			floats.AddScaled(v, -floats.Dot(u, v), u)
		}
	}
	return chosen
}

// Complement returns an orthonormal basis of what the span leaves of n-space.
func (b Basis) Complement(n int) Basis {
	units := Zeros(n, n)
	for i := range units {
		units[i][i] = 1
	}
	if len(b) == 0 {
		return units
	}
	whole := slices.Clone(b)
	whole.Extend(units, 1e-8)
	return whole[len(b):]
}

// Coordinates returns v's projection on each vector of the basis.
func (b Basis) Coordinates(v []float64) []float64 {
	coordinates := make([]float64, len(b))
	for i, u := range b {
		coordinates[i] = floats.Dot(u, v)
	}
	return coordinates
}

// Copy returns vectors that can be overwritten.
func Copy(vectors [][]float64) [][]float64 {
	copies := make([][]float64, len(vectors))
	for i, v := range vectors {
		copies[i] = slices.Clone(v)
	}
	return copies
}

// Combine returns the sum of the vectors, each times its weight.
func Combine(vectors [][]float64, weights []float64) []float64 {
	sum := make([]float64, len(vectors[0]))
	for i, v := range vectors {
		floats.AddScaled(sum, weights[i], v)
	}
	return sum
}

// Transpose returns the rows of the matrix whose columns are the vectors, each
// of which has length n.
func Transpose(vectors [][]float64, n int) [][]float64 {
	rows := Zeros(n, len(vectors))
	for i := range rows {
		for j, v := range vectors {
			rows[i][j] = v[i]
		}
	}
	return rows
}

// Largest returns the index and the size of v's largest entry.
func Largest(v []float64) (index int, size float64) {
	for i, x := range v {
		if math.Abs(x) > size*(1+1e-9) {
			index, size = i, math.Abs(x)
		}
	}
	return index, size
}

// Zeros returns so many zero vectors of one length.
func Zeros(count, length int) [][]float64 {
	all, vectors := make([]float64, count*length), make([][]float64, count)
	for i := range vectors {
		vectors[i] = all[i*length : (i+1)*length : (i+1)*length]
	}
	return vectors
}
