package voxel

import (
	"math"
	"testing"
)

func TestTopologyOfKnownSolids(t *testing.T) {
	for name, c := range map[string]struct {
		inside func(x, y, z float64) bool
		want   Topology
	}{
		"ball":   {func(x, y, z float64) bool { return x*x+y*y+z*z < 100 }, Topology{1, 0, 0}},
		"shell":  {func(x, y, z float64) bool { return math.Abs(math.Sqrt(x*x+y*y+z*z)-10) < 2 }, Topology{1, 0, 1}},
		"torus":  {func(x, y, z float64) bool { return math.Hypot(math.Hypot(x, y)-10, z) < 3 }, Topology{1, 1, 0}},
		"slabs":  {func(x, _, _ float64) bool { return math.Abs(x) > 8 }, Topology{2, 0, 0}},
		"buckle": {func(x, y, z float64) bool { return z == -15 && math.Hypot(math.Abs(x)-7, y) > 5 }, Topology{1, 2, 0}},
	} {
		var cells [][3]int
		for i := range 31 * 31 * 31 {
			if x, y, z := i%31, i/31%31, i/31/31; c.inside(float64(x-15), float64(y-15), float64(z-15)) {
				cells = append(cells, [3]int{x, y, z})
			}
		}
		for _, smoothing := range [][2]int{{0, 0}, {2, 1}} {
			if got := Smoothed(cells, smoothing[0], smoothing[1]); got != c.want {
				t.Errorf("%s, smoothed by %v: got %+v, want %+v", name, smoothing, got, c.want)
			}
		}
	}
}
