package hilbert

import (
	"slices"
	"testing"

	"linkwise/internal/algebra/poly"
)

func free(int) {}

// The twisted cubic's leading ideal has the numerator 1 - 3t² + 2t³.
func TestTwistedCubic(t *testing.T) {
	leads := []poly.Monomial{{0, 2, 0, 0}, {0, 1, 1, 0}, {0, 0, 2, 0}}
	goal := Of(leads, free)
	if !slices.Equal(goal[:4], Series{1, 0, -3, 2}) {
		t.Errorf("the numerator is %v", goal)
	}
	if dimension, degree := Measure(leads, 4, free); dimension != 2 || degree != 3 {
		t.Errorf("the cone has dimension %d and degree %d, want 2 and 3", dimension, degree)
	}
	reached := NewGrowing(free)
	for i, m := range leads {
		if degree, count := reached.Excess(goal); degree != 2 || count != 3-i {
			t.Errorf("with %d generators, %d are missing in degree %d", i, count, degree)
		}
		reached.Add(m)
	}
	if _, count := reached.Excess(goal); count != 0 {
		t.Errorf("with every generator, %d are missing", count)
	}
}

// A path of 2k vertices has k+1 largest independent sets, of k vertices each.
func TestLongPath(t *testing.T) {
	const k = 100
	edges := make([]poly.Monomial, 2*k-1)
	for i := range edges {
		edges[i] = make(poly.Monomial, 2*k)
		edges[i][i], edges[i][i+1] = 1, 1
	}
	if dimension, degree := Measure(edges, 2*k, free); dimension != k || degree != k+1 {
		t.Errorf("got dimension %d and degree %d, want %d and %d", dimension, degree, k, k+1)
	}
}

func TestIndependentFollowsTheRanking(t *testing.T) {
	for _, c := range []struct {
		generators    []poly.Monomial
		ranking, want []int
	}{
		// The plane x = 0 and the line y = z = 0, times a free w: x is free only on
		// the smaller component.
		{[]poly.Monomial{{1, 1, 0, 0}, {1, 0, 1, 0}}, []int{0, 1, 3, 2}, []int{1, 3, 2}},
		{[]poly.Monomial{{1, 2, 0, 0}, {0, 0, 3, 1}}, []int{0, 3, 2, 1}, []int{0, 3}},
		{[]poly.Monomial{{1, 2, 0, 0}, {0, 0, 3, 1}}, []int{1, 0, 2, 3}, []int{1, 2}},
		{[]poly.Monomial{{0, 0}}, []int{0, 1}, nil},
	} {
		if got := Independent(c.generators, c.ranking, free); !slices.Equal(got, c.want) {
			t.Errorf("%v ranked %v: got %v, want %v", c.generators, c.ranking, got, c.want)
		}
	}
}
