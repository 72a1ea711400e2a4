package joints

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/joints/geometry"
)

// basis is a list of twists that are orthonormal as vectors of six numbers.
type basis []geometry.Twist

func dot(a, b geometry.Twist) float64 {
	return r3.Dot(a.Angular, b.Angular) + r3.Dot(a.Linear, b.Linear)
}

// reject returns the part of t that lies outside the span.
func (b basis) reject(t geometry.Twist) geometry.Twist {
	for range 2 {
		for _, u := range b {
			t = t.Add(u.Scale(-dot(u, t)))
		}
	}
	return t
}

// extend is Gram-Schmidt with pivoting: it adds the twist that lies furthest
// outside the span until none is further than the threshold, and returns the
// indices of those added.
func (b *basis) extend(twists []geometry.Twist, threshold float64) (chosen []int) {
	rest := slices.Clone(twists)
	for len(*b) < 6 {
		best, longest := -1, threshold*threshold
		for i := range rest {
			rest[i] = b.reject(rest[i])
			// The margin lets the first of several equal twists win.
			if square := dot(rest[i], rest[i]); square > longest*(1+1e-9) {
				best, longest = i, square
			}
		}
		if best < 0 {
			break
		}
		*b, chosen = append(*b, rest[best].Scale(1/math.Sqrt(longest))), append(chosen, best)
	}
	return chosen
}

// complement returns a basis of the twists that are orthogonal to the span.
func (b basis) complement() basis {
	whole := slices.Clone(b)
	whole.extend([]geometry.Twist{
		{Angular: alongX}, {Angular: alongY}, {Angular: alongZ}, {Linear: alongX}, {Linear: alongY}, {Linear: alongZ},
	}, 1e-8)
	return whole[len(b):]
}
