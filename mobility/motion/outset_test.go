package motion_test

import (
	"math"
	"testing"

	"linkwise/mobility/internal/fixture"
	"linkwise/mobility/motion"
)

// The pen's x is 20 sin t.
func TestAPathSetsOutForwards(t *testing.T) {
	s := sweep(t, fixture.Case(t, "quantities/plotter", ""), motion.Options{Speed: 2})
	s.follows(t, "left_rod.pen.x.vel", 1e-7, func(at float64) float64 { return 20 * math.Cos(at*degree) * 2 * degree })
}
