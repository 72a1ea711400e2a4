package joints

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/canonical"
	"linkwise/joints/geometry"
)

// eachChain runs a property on seeded random poses of every joint type.
func eachChain(t *testing.T, property func(t *testing.T, joint Type, c canonical.Chain, random func(scale float64) []float64)) {
	for _, s := range spellings {
		t.Run(string(s.joint), func(t *testing.T) {
			rng := rand.New(rand.NewPCG(1, 2))
			chain, err := NewChain(s.joint, 0.7)
			if err != nil {
				t.Fatal(err)
			}
			c := canonical.Of(chain)
			for range 30 {
				property(t, s.joint, c, func(scale float64) []float64 {
					q := make([]float64, len(c.Variables()))
					for i := range q {
						q[i] = scale * (2*rng.Float64() - 1)
					}
					return q
				})
			}
		})
	}
}

func poseGap(a, b geometry.Pose) float64 {
	return r3.Norm(a.Inverse().Mul(b).RotationVector()) + r3.Norm(r3.Sub(a.Origin, b.Origin))
}

func TestEachJointKeepsItsGeometricCondition(t *testing.T) {
	eachChain(t, func(t *testing.T, joint Type, c canonical.Chain, random func(float64) []float64) {
		j := c.Pose(random(3), nil)
		back := j.Inverse().Origin // the first feature's point, in the second's frame
		aligned := r3.Norm(r3.Sub(j.X, alongX))
		unturned := r3.Norm(j.RotationVector())
		offAxis := math.Hypot(j.Origin.Y, j.Origin.Z)
		unscrewed := geometry.Rotation(r3.Vec{X: -2 * math.Pi * j.Origin.X / 0.7}).Mul(j)
		miss, known := map[Type]float64{
			F: unturned + r3.Norm(back), R: aligned + r3.Norm(back), P: unturned + offAxis,
			H: r3.Norm(unscrewed.RotationVector()) + offAxis, Y: r3.Norm(unscrewed.RotationVector()),
			C: aligned + offAxis, LineOnLine: aligned + offAxis, Tp: unturned + math.Abs(back.X),
			G: aligned + math.Abs(back.X), PlaneOnPlane: aligned + math.Abs(back.X),
			S: r3.Norm(back), PointOnPoint: r3.Norm(back), T: unturned, X: aligned, Parallel: aligned,
			U: r3.Norm(back) + math.Abs(j.X.X), PointOnLine: math.Hypot(back.Y, back.Z), PointOnPlane: back.X,
			LineOnPlane: math.Abs(back.X) + math.Abs(j.X.X), Distance: r3.Norm(back) - 0.7,
			PointLineDistance: math.Hypot(back.Y, back.Z) - 0.7, PointPlaneDistance: back.X - 0.7,
			Angle: j.X.X - math.Cos(0.7), Perpendicular: j.X.X,
		}[joint]
		if !known || math.Abs(miss) > 1e-12 {
			t.Fatalf("the condition is missed by %g (known: %v)", miss, known)
		}
	})
}

func TestFitInvertsPose(t *testing.T) {
	eachChain(t, func(t *testing.T, _ Type, c canonical.Chain, random func(float64) []float64) {
		want := c.Pose(random(9), nil)
		if gap := poseGap(c.Pose(c.Fit(want), nil), want); gap > 1e-11 {
			t.Fatalf("the fitted pose is %g away", gap)
		}
	})
}

func TestStepInvertsAdvance(t *testing.T) {
	eachChain(t, func(t *testing.T, _ Type, c canonical.Chain, random func(float64) []float64) {
		from, want, got := random(3), random(1), random(0)
		to := slices.Clone(from)
		c.Advance(to, want)
		c.Step(got, from, to)
		for i := range got {
			if math.Abs(got[i]-want[i]) > 1e-11 {
				t.Fatalf("step %v, want %v", got, want)
			}
		}
	})
}

func TestDerivativesMatchDifferences(t *testing.T) {
	eachChain(t, func(t *testing.T, _ Type, c canonical.Chain, random func(float64) []float64) {
		const h = 1e-4
		q, v, a := random(1.2), random(1), random(1)
		at := func(time float64) []float64 {
			moved, step := slices.Clone(q), random(0)
			for i := range step {
				step[i] = v[i]*time + a[i]*time*time/2
			}
			c.Advance(moved, step)
			return moved
		}
		before, after := at(-h), at(h)

		twists := make([]geometry.Twist, len(q))
		probe := r3.Vec{X: 0.3, Y: -0.8, Z: 0.5}
		p := c.Pose(q, twists).Apply(probe)
		p0, p1 := c.Pose(before, nil).Apply(probe), c.Pose(after, nil).Apply(probe)
		twist, derivative := c.Motion(twists, v, a)
		if miss := r3.Norm(r3.Sub(twist.At(p), r3.Scale(0.5/h, r3.Sub(p1, p0)))); miss > 1e-6 {
			t.Fatalf("a point's velocity is off by %g", miss)
		}
		second := r3.Scale(1/(h*h), r3.Sub(r3.Add(p0, p1), r3.Scale(2, p)))
		if miss := r3.Norm(r3.Sub(r3.Add(derivative.At(p), r3.Cross(twist.Angular, twist.At(p))), second)); miss > 1e-5 {
			t.Fatalf("a point's acceleration is off by %g", miss)
		}

		c.Rates(q, v, a)
		for i := range q {
			if math.Abs(v[i]-(after[i]-before[i])/(2*h)) > 1e-5 || math.Abs(a[i]-(after[i]+before[i]-2*q[i])/(h*h)) > 1e-4 {
				t.Fatalf("the rates of %s are off: %g, %g", c.Variables()[i].Name, v[i], a[i])
			}
		}
	})
}

func TestBallStepsThroughGimbalLock(t *testing.T) {
	ball, _ := NewChain(S, 0)
	c := canonical.Of(ball)
	q := make([]float64, 3)
	for range 16 {
		c.Advance(q, []float64{0, math.Pi / 8, 0})
	}
	if math.Abs(q[0])+math.Abs(q[1]-2*math.Pi)+math.Abs(q[2]) > 1e-12 {
		t.Errorf("a full turn about Y gives %v, want phi alone at 2π", q)
	}
}

func TestDegenerateValuesLoseAFreedom(t *testing.T) {
	for _, c := range []struct {
		joint    Type
		value    float64
		freedoms int
	}{{Distance, 1, 5}, {Distance, 0, 3}, {PointLineDistance, 0, 4}, {Angle, 1, 5}, {Angle, 0, 4}, {Angle, math.Pi, 4}} {
		chain, err := NewChain(c.joint, c.value)
		if got := len(chain.Variables()); err != nil || got != c.freedoms {
			t.Errorf("%s %g has %d freedoms (%v), want %d", c.joint, c.value, got, err, c.freedoms)
		}
	}
	for joint, value := range map[Type]float64{Distance: -1, Angle: 4, H: math.NaN(), D: 0} {
		if _, err := NewChain(joint, value); err == nil {
			t.Errorf("%s %g is accepted", joint, value)
		}
	}
}

func TestParse(t *testing.T) {
	for name, want := range map[string]Type{"hinge": R, "Tu": P, "tp": Tp, "E": G, "LN-ON-PLN": LineOnPlane, "D": "", "": ""} {
		if got, ok := Parse(name); got != want || ok != (want != "") {
			t.Errorf("Parse(%q) = %q, %v; want %q", name, got, ok, want)
		}
	}
}
