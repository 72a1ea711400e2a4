package pair

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/joints"
	"linkwise/joints/geometry"
)

// eachChain runs a property on seeded random poses of every joint type.
func eachChain(t *testing.T, property func(t *testing.T, joint joints.Type, c *Chain, random func(scale float64) []float64)) {
	for _, name := range joints.Names() {
		joint, _ := joints.Parse(name)
		if string(joint) != name || TraitsOf(joint).Curved {
			continue
		}
		t.Run(name, func(t *testing.T) {
			rng := rand.New(rand.NewPCG(1, 2))
			c, err := NewChain(joint, 0.7)
			if err != nil {
				t.Fatal(err)
			}
			for range 30 {
				property(t, joint, c, func(scale float64) []float64 {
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
	eachChain(t, func(t *testing.T, joint joints.Type, c *Chain, random func(float64) []float64) {
		j := c.Pose(random(3), nil)
		back := j.Inverse().Origin // the first feature's point, in the second's frame
		aligned := r3.Norm(r3.Sub(j.X, r3.Vec{X: 1}))
		unturned := r3.Norm(j.RotationVector())
		offAxis := math.Hypot(j.Origin.Y, j.Origin.Z)
		unscrewed := geometry.Rotation(r3.Vec{X: -2 * math.Pi * j.Origin.X / 0.7}).Mul(j)
		miss, known := map[joints.Type]float64{
			joints.F: unturned + r3.Norm(back), joints.R: aligned + r3.Norm(back), joints.P: unturned + offAxis,
			joints.H: r3.Norm(unscrewed.RotationVector()) + offAxis, joints.Y: r3.Norm(unscrewed.RotationVector()),
			joints.C: aligned + offAxis, joints.LineOnLine: aligned + offAxis, joints.Tp: unturned + math.Abs(back.X),
			joints.G: aligned + math.Abs(back.X), joints.PlaneOnPlane: aligned + math.Abs(back.X),
			joints.S: r3.Norm(back), joints.PointOnPoint: r3.Norm(back), joints.T: unturned, joints.X: aligned, joints.Parallel: aligned,
			joints.U: r3.Norm(back) + math.Abs(j.X.X), joints.PointOnLine: math.Hypot(back.Y, back.Z), joints.PointOnPlane: back.X,
			joints.LineOnPlane: math.Abs(back.X) + math.Abs(j.X.X), joints.Distance: r3.Norm(back) - 0.7,
			joints.PointLineDistance: math.Hypot(back.Y, back.Z) - 0.7, joints.PointPlaneDistance: back.X - 0.7,
			joints.Angle: j.X.X - math.Cos(0.7), joints.Perpendicular: j.X.X,
		}[joint]
		if !known || math.Abs(miss) > 1e-12 {
			t.Fatalf("the condition is missed by %g (known: %v)", miss, known)
		}
	})
}

func TestFitInvertsPose(t *testing.T) {
	eachChain(t, func(t *testing.T, _ joints.Type, c *Chain, random func(float64) []float64) {
		want := c.Pose(random(9), nil)
		if gap := poseGap(c.Pose(c.Fit(want), nil), want); gap > 1e-11 {
			t.Fatalf("the fitted pose is %g away", gap)
		}
	})
}

func TestStepInvertsAdvance(t *testing.T) {
	eachChain(t, func(t *testing.T, _ joints.Type, c *Chain, random func(float64) []float64) {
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
	eachChain(t, func(t *testing.T, _ joints.Type, c *Chain, random func(float64) []float64) {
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
		var velocity, acceleration Vector
		copy(velocity[:], v)
		copy(acceleration[:], a)
		twist, derivative := c.Motion(q, twists, velocity, acceleration)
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
	c, _ := NewChain(joints.S, 0)
	q := make([]float64, 3)
	for range 16 {
		c.Advance(q, []float64{0, math.Pi / 8, 0})
	}
	if math.Abs(q[0])+math.Abs(q[1]-2*math.Pi)+math.Abs(q[2]) > 1e-12 {
		t.Errorf("a full turn about Y gives %v, want phi alone at 2π", q)
	}
}
