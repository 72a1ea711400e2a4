package joints

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/joints/geometry"
)

// Hervé's tables of composition and intersection are not stored. Each entry is
// computed from the sum or the intersection of the two Lie algebras.

// Product is the motion of two groups in series.
type Product struct {
	// Freedoms is the dimension of the motion.
	Freedoms int
	// Factors give the same motion with no freedom repeated: one group if the
	// product is a group, and otherwise two, in order. It is nil if there is no
	// such pair, as for two balls with different centres.
	Factors []Group
}

// Group returns the group that the product fills, and whether there is one.
func (p Product) Group() (Group, bool) {
	if len(p.Factors) != 1 {
		return Group{}, false
	}
	return p.Factors[0], true
}

// Intersect returns the motion that two groups allow in parallel: the largest
// connected group that lies in both.
//
// The tolerance is in radians for directions. For lengths it is a fraction of
// the pair's size, which is the greater of the distance between their origins
// and their advance per radian, so that the result depends neither on the unit
// nor on the world's origin. Groups that are to share a point should therefore
// be given the same origin.
func Intersect(a, b Group, tolerance float64) Group {
	tolerance = max(tolerance, finest)
	v := viewOf(a, b, tolerance)
	a, b = v.enter(a), v.enter(b)
	// The constraints on turning go first, for the reason that slides do in a sum.
	var constraints basis
	slides := Group{Class: T, Frame: geometry.Identity()}
	for _, allowed := range [][]Group{{a, slides}, {b, slides}, {a}, {b}} {
		constraints.extend(algebra(tolerance, allowed...).complement(), tolerance)
	}
	shared := constraints.complement()
	// What two algebras share is an algebra. A pair on the edge of the tolerance
	// can miss that by a little, and then gets the nearest one.
	for ; tolerance < 1; tolerance *= 2 {
		if g, ok := Classify(shared, tolerance); ok {
			return v.leave(g)
		}
	}
	return Group{Class: F, Frame: geometry.Identity()}
}

// Compose returns the motion that a and then b allow in series, near the pose
// in which they are given. The tolerance is that of [Intersect].
func Compose(a, b Group, tolerance float64) Product {
	tolerance = max(tolerance, finest)
	v := viewOf(a, b, tolerance)
	first, second := v.enter(a), v.enter(b)
	sum := algebra(tolerance, first, second)
	if g, ok := Classify(sum, tolerance); ok {
		return Product{len(sum), []Group{v.leave(g)}}
	}
	for _, pair := range reductions(a.Class, b.Class) {
		left, right := first.as(pair[0]), second.as(pair[1])
		if len(left.Twists())+len(right.Twists()) == len(sum) && len(algebra(tolerance, left, right)) == len(sum) {
			return Product{len(sum), []Group{a.as(pair[0]), b.as(pair[1])}}
		}
	}
	return Product{Freedoms: len(sum)}
}

// factors lists, for a class, the subgroups in its own frame that can be left
// of it when a neighbour with which it forms no group takes over the rest.
var factors = map[Type][]Type{C: {R, P}, G: {R, Tp}, Y: {H, Tp}, X: {R}}

// reductions returns pairs of classes whose product, in the frames of a and b,
// lies in that of a and b, which is no group. One that has as many freedoms as
// that product is equal to it.
func reductions(a, b Type) [][2]Type {
	pairs := [][2]Type{{a, b}}
	for _, class := range factors[b] {
		pairs = append(pairs, [2]Type{a, class})
	}
	for _, class := range factors[a] {
		pairs = append(pairs, [2]Type{class, b})
	}
	if (a == G || a == Y) && (b == G || b == Y) {
		// The slides of two planes that cross are all the slides there are.
		pairs = append(pairs, [2]Type{X, R})
	}
	return pairs
}

// as returns the group of another class in g's frame.
func (g Group) as(class Type) Group {
	if g.Class = class; !g.screws() {
		g.Pitch = 0
	}
	return g
}

// finest is the least tolerance for a pair of groups.
const finest = 1e-12

// view is an origin and a unit in which a pair's lengths are at most one.
type view struct {
	origin r3.Vec
	unit   float64
}

func viewOf(a, b Group, tolerance float64) view {
	var v view
	for _, g := range []Group{b, a} {
		if g.anchored() {
			v.origin = g.Frame.Origin
		}
		if g.screws() {
			v.unit = max(v.unit, math.Abs(g.Pitch)/(2*math.Pi))
		}
	}
	if a.anchored() && b.anchored() {
		// Origins that differ only by rounding must not be magnified apart.
		v.unit = max(v.unit, r3.Norm(r3.Sub(b.Frame.Origin, v.origin)), rounding*r3.Norm(v.origin)/tolerance)
	}
	if v.unit == 0 {
		v.unit = 1
	}
	return v
}

// enter returns g as seen in the view.
func (v view) enter(g Group) Group {
	if !g.anchored() {
		g.Frame.Origin = v.origin
	}
	g.Frame.Origin = r3.Scale(1/v.unit, r3.Sub(g.Frame.Origin, v.origin))
	g.Pitch /= v.unit
	return g
}

// leave undoes enter.
func (v view) leave(g Group) Group {
	g.Frame.Origin = r3.Add(v.origin, r3.Scale(v.unit, g.Frame.Origin))
	g.Pitch *= v.unit
	return g
}
