package pair

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model/curve"
	"linkwise/joints/geometry"
)

// For every two kinds of curve and both sides, the twist and its derivative are the
// differences of the pose, and Fit finds the pose again.
func TestContactsMatchFiniteDifferences(t *testing.T) {
	egg, _ := curve.Through([]complex128{3, 2i, -2, -2.5i}, true)
	arc, _ := curve.Through([]complex128{0, 2 + 1i, 4 + 1i, 7 - 1i}, false)
	curves := []*curve.Curve{{Kind: curve.Circle}, {Kind: curve.Circle, Radius: 0.7}, {Kind: curve.Circle, Radius: 1.2, Free: true}, {Kind: curve.Line}, egg, arc}
	rng := rand.New(rand.NewPCG(16, 1))
	for n := range 2 * len(curves) * len(curves) {
		c := &Contact{Curves: [2]*curve.Curve{curves[n/2%len(curves)], curves[n/2/len(curves)]}, Opposed: n%2 == 1}
		if c.Curves[0] == c.Curves[1] && (c.Curves[0].Kind == curve.Line || c.Curves[0].IsPoint()) {
			continue
		}
		var velocity, acceleration Vector
		q := make([]float64, len(c.Variables()))
		for i := range q {
			q[i], velocity[i], acceleration[i] = 0.5+2*rng.Float64(), rng.NormFloat64(), rng.NormFloat64()
		}
		at := func(time float64) (geometry.Pose, geometry.Twist, geometry.Twist) {
			own, v, screws := slices.Clone(q), velocity, make([]geometry.Twist, len(q))
			floats.AddScaled(own, time, velocity[:len(q)])
			floats.AddScaled(own, time*time/2, acceleration[:len(q)])
			floats.AddScaled(v[:], time, acceleration[:])
			pose := c.Pose(own, screws)
			twist, derivative := c.Motion(own, screws, v, acceleration)
			return pose, twist, derivative
		}
		const h = 1e-5
		pose, twist, derivative := at(0)
		before, slower, _ := at(-h)
		after, faster, _ := at(h)
		change, fitted := faster.Add(slower.Scale(-1)).Scale(1/(2*h)), c.Pose(c.Fit(pose), nil)
		for _, p := range []r3.Vec{{}, {Y: 1}} {
			moved := r3.Scale(1/(2*h), r3.Sub(after.Apply(p), before.Apply(p)))
			misses := []float64{r3.Norm(r3.Sub(moved, twist.At(pose.Apply(p)))), r3.Norm(r3.Sub(change.At(p), derivative.At(p))), 100 * r3.Norm(r3.Sub(fitted.Apply(p), pose.Apply(p)))}
			if worst := slices.Max(misses); worst > 1e-6 || math.IsNaN(worst) {
				t.Errorf("case %d: the twist, its derivative and the fit miss by %g", n, misses)
			}
		}
	}
}
