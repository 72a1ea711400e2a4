package span

import (
	"math"
	"slices"
	"testing"
)

func TestExtendTakesTheFurthestFirstAndIgnoresNoise(t *testing.T) {
	var b Basis
	chosen := b.Extend([][]float64{{1, 0, 0}, {3, 3, 0}, {2, 2, 1e-9}}, 1e-6)
	if !slices.Equal(chosen, []int{1, 0}) {
		t.Fatalf("chose %v, want [1 0]", chosen)
	}
	if rest := b.Complement(3); len(rest) != 1 || math.Abs(math.Abs(rest[0][2])-1) > 1e-12 {
		t.Errorf("the complement of the xy plane is %v, want z", rest)
	}
}
