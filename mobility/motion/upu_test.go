package motion_test

import (
	"fmt"
	"math"
	"testing"

	"linkwise/mobility/internal/fixture"
	"linkwise/mobility/motion"
)

// Each leg of Tsai's 3-UPU stops the platform from turning about one direction: the leg's
// own, less its part along the outer hinges. These are coplanar when the platform is off
// centre by twice the difference of the two radii. The legs, and so the actuators, are
// coplanar only in the plane of the base.
func TestAConstraintSingularityOfA3UPUIsToldApart(t *testing.T) {
	const base, top, height = 100.0, 60.0, 120.0
	text := fmt.Sprintf("links: {base: {}, platform: {tool: [0, 0, %v]}, b0: {}, r0: {}, b1: {}, r1: {}, b2: {}, r2: {}}\njoints:\n", height)
	for i := range 3 {
		sin, cos := math.Sincos(float64(i) * 120 * degree)
		vector := func(radial, z float64) string { return fmt.Sprintf("[%.15f, %.15f, %v]", radial*cos, radial*sin, z) }
		outer, inner := fmt.Sprintf("[%.15f, %.15f, 0]", -sin, cos), vector(height, base-top)
		text += fmt.Sprintf(`  foot%[1]d: {type: U, between: [base, b%[1]d], at: %[2]s, axis: %[3]s, axis2: %[4]s}
  leg%[1]d: {type: P, between: [b%[1]d, r%[1]d], at: %[2]s, axis: %[5]s}
  head%[1]d: {type: U, between: [r%[1]d, platform], at: %[6]s, axis: %[4]s, axis2: %[3]s}
`, i, vector(base, 0), outer, inner, vector(top-base, height), vector(top, height))
	}
	text += "actuators: [leg0.x, leg1.x, leg2.x]\nsweep: {hold: [platform.tool.y, platform.tool.z]}"
	s := sweep(t, fixture.Text(t, text), over("platform.tool.x", 0, 110, 5))
	s.hasEvents(t, event{motion.Bifurcation, 2 * (base - top)}, event{motion.ConstraintSingularity, 2 * (base - top)})
	s.follows(t, "leg0.x", 1e-7, func(x float64) float64 { return math.Hypot(x+top-base, height) - math.Hypot(top-base, height) })
}
