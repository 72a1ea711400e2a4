package joints

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/joints/geometry"
)

// classFreedoms is the first column of Hervé's table of classes.
var classFreedoms = map[Type]int{F: 0, R: 1, P: 1, H: 1, C: 2, Tp: 2, G: 3, S: 3, T: 3, Y: 3, X: 4, D: 6}

var allClasses = []Type{F, R, P, H, C, Tp, G, S, T, Y, X, D}

func randomVector(rng *rand.Rand) r3.Vec {
	return r3.Vec{X: 2*rng.Float64() - 1, Y: 2*rng.Float64() - 1, Z: 2*rng.Float64() - 1}
}

func randomFrame(rng *rand.Rand) geometry.Pose {
	return geometry.Translation(randomVector(rng)).Mul(geometry.Rotation(r3.Scale(3, randomVector(rng))))
}

// sameGroup compares what matters of two groups' placements, for the class.
func sameGroup(a, b Group, angle, length float64) bool {
	apart := r3.Sub(a.Frame.Origin, b.Frame.Origin)
	switch {
	case a.Class != b.Class || math.Abs(a.Pitch-b.Pitch) > length:
		return false
	case a.Class == F || a.Class == T || a.Class == D:
		return true
	case a.Class == S:
		return r3.Norm(apart) <= length
	case a.anchored() && r3.Norm(r3.Cross(apart, a.Frame.X)) > length:
		return false
	}
	return r3.Norm(r3.Cross(a.Frame.X, b.Frame.X)) <= angle
}

func TestClassifyRecoversAGroupFromNoisyMixtures(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for _, class := range allClasses {
		for range 200 {
			want := Group{Class: class, Frame: randomFrame(rng)}
			if want.screws() {
				want.Pitch = math.Copysign(0.1+rng.Float64(), rng.NormFloat64())
			}
			basis := want.Twists()
			if len(basis) != classFreedoms[class] {
				t.Fatalf("%s has %d twists", class, len(basis))
			}
			twists := make([]geometry.Twist, 20)
			for i := range twists {
				twists[i] = geometry.Twist{Angular: randomVector(rng), Linear: randomVector(rng)}.Scale(1e-7)
				for _, b := range basis {
					twists[i] = twists[i].Add(b.Scale(rng.NormFloat64()))
				}
			}
			if got, ok := Classify(twists, 1e-6); !ok || !sameGroup(got, want, 1e-5, 1e-5) {
				t.Fatalf("got %+v, %v, want %+v", got, ok, want)
			}
		}
	}
}

func TestClassifyWeighsAFreedomByItsStrength(t *testing.T) {
	slide := geometry.Twist{Linear: alongX}
	faintTurn := geometry.Twist{Angular: r3.Vec{X: 1e-5, Y: 1e-8}}
	got, ok := Classify([]geometry.Twist{faintTurn, slide}, 1e-7)
	if !ok || !sameGroup(got, Group{Class: C, Frame: geometry.Identity()}, 1e-12, 1e-12) {
		t.Errorf("got %+v, %v, want a C along the slide", got, ok)
	}
}

func TestClassifyRejectsWhatTheBracketLeaves(t *testing.T) {
	turn := func(axis r3.Vec, lead float64) geometry.Twist {
		return geometry.Twist{Angular: axis, Linear: r3.Scale(lead, axis)}
	}
	x, y, z := geometry.Twist{Linear: alongX}, geometry.Twist{Linear: alongY}, geometry.Twist{Linear: alongZ}
	rx, ry, rz := turn(alongX, 0), turn(alongY, 0), turn(alongZ, 0)
	for name, twists := range map[string][]geometry.Twist{
		"universal joint":       {rx, ry},
		"pin in a slot":         {rx, y},
		"slide a little askew":  {rx, x.Add(y.Scale(1e-4))},
		"axis in the plane":     {rx, x, y},
		"three screws":          {turn(alongX, 1), turn(alongY, 1), turn(alongZ, 1)},
		"turns that just miss":  {rx, ry, rz.Add(x.Scale(1e-4))},
		"point on a line":       {rx, ry, rz, x},
		"point on a plane":      {rx, ry, rz, x, y},
		"two turns, all slides": {rx, ry, x, y, z},
		"not a number":          {x.Scale(math.NaN())},
		"infinite":              {{Angular: r3.Vec{X: math.Inf(1)}}, x},
	} {
		if g, ok := Classify(twists, 1e-6); ok {
			t.Errorf("%s: got %+v", name, g)
		}
	}
}

func TestOnlyGroupsHaveTwists(t *testing.T) {
	for _, g := range []Group{{Class: U}, {Class: PointOnLine}, {Class: H, Pitch: math.NaN()}} {
		if twists := g.Twists(); twists != nil {
			t.Errorf("%s has twists %v", g.Class, twists)
		}
	}
}

func BenchmarkClassify(b *testing.B) {
	twists := Group{Class: G, Frame: randomFrame(rand.New(rand.NewPCG(5, 6)))}.Twists()
	for b.Loop() {
		Classify(twists, 1e-6)
	}
}
