package joints

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/joints/geometry"
)

// placement puts a second group relative to a first, which has its axis along x
// through the origin.
type placement struct {
	name     string
	at, axis r3.Vec
}

var (
	here          = placement{"here", r3.Vec{}, alongX}
	coaxial       = placement{"coaxial", r3.Vec{X: 2}, r3.Vec{X: -1}}
	beside        = placement{"parallel", r3.Vec{X: 1, Y: 2}, alongX}
	concurrent    = placement{"concurrent", r3.Vec{X: 1, Y: 1}, r3.Vec{X: 1, Y: 1}}
	skew          = placement{"skew", r3.Vec{Z: 1}, r3.Vec{X: 1, Y: 1}}
	perpendicular = placement{"perpendicular", r3.Vec{Z: 1}, alongY}
	alongEdge     = placement{"along z", r3.Vec{}, alongZ}
)

func (p placement) group(class Type) Group {
	g := Group{Class: class, Frame: geometry.Frame(p.at, p.axis, r3.Vec{})}
	if g.screws() {
		g.Pitch = 3
	}
	return g
}

func withPitch(g Group, pitch float64) Group {
	g.Pitch = pitch
	return g
}

type tableEntry struct {
	a, b, shared Group
	freedoms     int
	factors      []Group
}

func herveTable() []tableEntry {
	a, none := here.group, here.group(F)
	entry := func(a, b, shared Group, freedoms int, factors ...Group) tableEntry {
		return tableEntry{a, b, shared, freedoms, factors}
	}
	// Groups that share nothing and form no group stay as they are.
	apart := func(a, b Group) tableEntry {
		return entry(a, b, none, classFreedoms[a.Class]+classFreedoms[b.Class], a, b)
	}
	return []tableEntry{
		// Table 4.2 of Ruiz's thesis.
		entry(a(C), beside.group(C), a(P), 3, a(C), beside.group(R)),
		entry(a(Tp), skew.group(Tp), alongEdge.group(P), 3, a(T)),

		entry(a(P), beside.group(P), a(P), 1, a(P)),
		entry(a(P), skew.group(P), none, 2, alongEdge.group(Tp)),
		entry(a(P), beside.group(R), none, 2, beside.group(C)),
		entry(a(P), beside.group(H), none, 2, beside.group(C)),
		entry(a(P), beside.group(C), a(P), 2, beside.group(C)),
		entry(a(P), skew.group(Tp), none, 3, a(T)),
		entry(a(P), perpendicular.group(Tp), a(P), 2, perpendicular.group(Tp)),
		entry(a(P), perpendicular.group(G), a(P), 3, perpendicular.group(G)),
		entry(a(P), skew.group(G), none, 4, skew.group(X)),
		entry(a(P), skew.group(Y), none, 4, skew.group(X)),
		apart(a(P), perpendicular.group(R)),
		apart(a(P), skew.group(C)),
		apart(a(P), skew.group(S)),

		entry(a(R), a(R), a(R), 1, a(R)),
		entry(a(R), coaxial.group(R), a(R), 1, a(R)),
		entry(a(R), coaxial.group(H), none, 2, a(C)),
		entry(a(R), coaxial.group(C), a(R), 2, a(C)),
		entry(a(R), coaxial.group(S), a(R), 3, coaxial.group(S)),
		entry(a(R), beside.group(Tp), none, 3, a(G)),
		entry(a(R), beside.group(G), a(R), 3, a(G)),
		entry(a(R), beside.group(Y), none, 4, a(X)),
		entry(a(R), skew.group(T), none, 4, a(X)),
		entry(a(R), beside.group(X), a(R), 4, a(X)),
		apart(a(R), beside.group(R)),
		apart(a(R), concurrent.group(R)),
		apart(a(R), skew.group(R)),
		apart(a(R), beside.group(C)),
		apart(a(R), beside.group(S)),
		apart(a(R), skew.group(Tp)),
		apart(a(R), skew.group(X)),

		entry(a(H), coaxial.group(H), a(H), 1, a(H)),
		entry(a(H), withPitch(coaxial.group(H), -3), none, 2, a(C)),
		entry(a(H), coaxial.group(C), a(H), 2, a(C)),
		entry(a(H), beside.group(Tp), none, 3, a(Y)),
		entry(a(H), beside.group(Y), a(H), 3, a(Y)),
		entry(a(H), beside.group(G), none, 4, a(X)),
		apart(a(H), beside.group(H)),
		apart(a(H), coaxial.group(S)),

		entry(a(C), coaxial.group(C), a(C), 2, a(C)),
		entry(a(C), skew.group(Tp), none, 4, a(X)),
		entry(a(C), perpendicular.group(Tp), a(P), 3, a(R), perpendicular.group(Tp)),
		entry(a(C), beside.group(G), a(R), 4, a(X)),
		entry(a(C), perpendicular.group(G), a(P), 4, a(R), perpendicular.group(G)),
		entry(a(C), beside.group(Y), a(H), 4, a(X)),
		entry(a(C), coaxial.group(S), a(R), 4, a(P), coaxial.group(S)),
		entry(a(C), skew.group(X), a(P), 5, a(R), skew.group(X)),
		apart(a(C), concurrent.group(C)),
		apart(a(C), skew.group(C)),
		apart(a(C), skew.group(G)),
		apart(a(C), beside.group(S)),

		entry(a(Tp), beside.group(Tp), a(Tp), 2, a(Tp)),
		entry(a(Tp), skew.group(G), alongEdge.group(P), 4, skew.group(X)),
		entry(a(G), beside.group(G), a(G), 3, a(G)),
		entry(a(G), skew.group(G), alongEdge.group(P), 5, a(X), skew.group(R)),
		entry(a(G), beside.group(Y), a(Tp), 4, a(X)),
		entry(a(G), beside.group(S), beside.group(R), 5, a(Tp), beside.group(S)),
		entry(a(G), skew.group(T), a(Tp), 4, a(X)),
		entry(a(G), skew.group(X), a(Tp), 5, a(R), skew.group(X)),
		entry(a(Y), withPitch(beside.group(Y), 5), a(Tp), 4, a(X)),
		entry(a(Y), skew.group(Y), alongEdge.group(P), 5, a(X), skew.group(R)),
		entry(a(Y), skew.group(X), a(Tp), 5, a(H), skew.group(X)),
		entry(a(Y), skew.group(S), none, 6, a(D)),

		entry(a(S), alongEdge.group(S), a(S), 3, a(S)),
		entry(a(S), coaxial.group(S), a(R), 5),
		entry(a(S), skew.group(T), none, 6, a(D)),
		entry(a(S), beside.group(X), a(R), 6, a(D)),
		entry(a(X), beside.group(X), a(X), 4, a(X)),
		entry(a(X), skew.group(X), a(T), 5, a(X), skew.group(R)),
		entry(a(D), skew.group(H), skew.group(H), 6, a(D)),
		entry(none, skew.group(H), none, 1, skew.group(H)),
	}
}

func TestHerveTablesHoldInAnyPlaceAndUnit(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	for row, e := range herveTable() {
		for range 30 {
			world, unit := randomFrame(rng), math.Pow(10, 12*rng.Float64()-6)
			world.Origin = r3.Scale(1000, world.Origin)
			moved := func(g Group) Group {
				g.Frame = world.Mul(g.Frame).Mul(geometry.Rotation(r3.Vec{X: 7 * rng.Float64()}))
				g.Frame.Origin, g.Pitch = r3.Scale(unit, g.Frame.Origin), unit*g.Pitch
				return g
			}
			same := func(got, want Group) bool { return sameGroup(got, moved(want), 1e-9, 1e-8*unit) }
			a, b := moved(e.a), moved(e.b)
			for _, got := range []Group{Intersect(a, b, 1e-8), Intersect(b, a, 1e-8)} {
				if !same(got, e.shared) {
					t.Fatalf("row %d: %s ∩ %s = %+v, want %+v", row, a.Class, b.Class, got, moved(e.shared))
				}
			}
			got := Compose(a, b, 1e-8)
			_, isGroup := got.Group()
			ok := got.Freedoms == e.freedoms && len(got.Factors) == len(e.factors) && isGroup == (len(e.factors) == 1)
			for i := 0; ok && i < len(e.factors); i++ {
				ok = same(got.Factors[i], e.factors[i])
			}
			if !ok {
				t.Fatalf("row %d: %s ∘ %s = %+v, want %d freedoms and %+v", row, a.Class, b.Class, got, e.freedoms, e.factors)
			}
		}
	}
}

func TestEveryProductCountsItsFreedomsOnce(t *testing.T) {
	for _, first := range allClasses {
		for _, second := range allClasses {
			for _, p := range []placement{here, coaxial, beside, concurrent, skew, perpendicular} {
				a, b := here.group(first), p.group(second)
				want := classFreedoms[first] + classFreedoms[second] - classFreedoms[Intersect(a, b, 1e-9).Class]
				product, inFactors := Compose(a, b, 1e-9), 0
				for _, g := range product.Factors {
					inFactors += classFreedoms[g.Class]
				}
				twoBalls := first == S && second == S && p != here
				if product.Freedoms != want || (inFactors != want) != twoBalls {
					t.Errorf("%s ∘ %s, %s: %+v, want %d freedoms", first, second, p.name, product, want)
				}
			}
		}
	}
}

func TestToleranceDecidesWhatIsParallel(t *testing.T) {
	a, b := here.group(C), placement{at: beside.at, axis: r3.Vec{X: 1, Z: 1e-5}}.group(C)
	if loose, tight := Intersect(a, b, 1e-4).Class, Intersect(a, b, 1e-6).Class; loose != P || tight != F {
		t.Errorf("got %s and %s, want P and F", loose, tight)
	}
	if loose, tight := Compose(a, b, 1e-4).Freedoms, Compose(a, b, 1e-6).Freedoms; loose != 3 || tight != 4 {
		t.Errorf("got %d and %d freedoms, want 3 and 4", loose, tight)
	}
}
