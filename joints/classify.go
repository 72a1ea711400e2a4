package joints

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/joints/geometry"
)

// A space of twists splits into turns, whose angular parts are independent,
// and pure slides. The two counts leave at most two classes to choose from,
// and one geometric condition decides whether the bracket stays in the space.

// Classify returns the group whose Lie algebra is the span of the twists, or
// false if the span is not closed under the bracket or a twist is not finite. No
// twists give F, and six independent ones give D.
//
// The twists may be many and dependent. Whatever in them is smaller than the
// tolerance is taken for noise; since that bounds angular and linear parts
// alike, lengths should be of order one.
func Classify(twists []geometry.Twist, tolerance float64) (Group, bool) {
	if slices.ContainsFunc(twists, func(t geometry.Twist) bool { return t.Scale(0) != geometry.Twist{} }) {
		return Group{}, false
	}
	tolerance = max(tolerance, rounding)
	basis := independent(twists, tolerance)
	if len(basis) == 6 {
		return Group{Class: D, Frame: geometry.Identity()}, true
	}
	turns, slides := separate(basis, tolerance)
	switch {
	case len(turns) == 0:
		return translations(slides), true
	case len(turns) == 1:
		return aboutAxis(turns[0], slides, tolerance)
	case len(turns) == 3 && len(slides) == 0:
		return aboutPoint(turns, tolerance)
	}
	return Group{}, false
}

// rounding is the least tolerance: what arithmetic leaves on numbers near one.
const rounding = 1e-14

// independent returns orthogonal twists with the same span. Each keeps the
// length that it has in the data, so that all carry the same noise.
func independent(twists []geometry.Twist, tolerance float64) []geometry.Twist {
	var found basis
	chosen := found.extend(twists, tolerance)
	result := make([]geometry.Twist, len(chosen))
	for i, k := range chosen {
		result[i] = found[i].Scale(dot(found[i], twists[k]))
	}
	return result
}

// separate recombines a basis, in place, into at most three turns and at most
// three slides. The angular parts of the turns are orthogonal, and so are the
// slides; both lists begin with their strongest.
func separate(basis []geometry.Twist, tolerance float64) (turns, slides []geometry.Twist) {
	n := eliminate(basis, tolerance, func(t geometry.Twist) r3.Vec { return t.Angular })
	turns, slides = basis[:n], basis[n:]
	return turns, slides[:eliminate(slides, 0, func(t geometry.Twist) r3.Vec { return t.Linear })]
}

// eliminate makes one part of the twists orthogonal, by Gram-Schmidt with
// pivoting, and returns how many of them keep more of it than the threshold.
func eliminate(twists []geometry.Twist, threshold float64, part func(geometry.Twist) r3.Vec) int {
	n := min(len(twists), 3)
	for i := range n {
		for k := i + 1; k < len(twists); k++ {
			if r3.Norm2(part(twists[k])) > r3.Norm2(part(twists[i])) {
				twists[i], twists[k] = twists[k], twists[i]
			}
		}
		pivot := part(twists[i])
		if r3.Norm(pivot) <= threshold {
			return i
		}
		for k := i + 1; k < len(twists); k++ {
			twists[k] = twists[k].Add(twists[i].Scale(-r3.Dot(part(twists[k]), pivot) / r3.Norm2(pivot)))
		}
	}
	return n
}

// translations returns the group of the given orthogonal slides.
func translations(slides []geometry.Twist) Group {
	g := Group{Class: [...]Type{F, P, Tp, T}[len(slides)], Frame: geometry.Identity()}
	switch g.Class {
	case P:
		g.Frame = geometry.Frame(r3.Vec{}, slides[0].Linear, r3.Vec{})
	case Tp:
		g.Frame = geometry.Frame(r3.Vec{}, r3.Cross(slides[0].Linear, slides[1].Linear), r3.Vec{})
	}
	return g
}

// aboutAxis returns the group of one turn and some slides. The turn must carry
// the slides into themselves: a single one lies along its axis, and two across.
func aboutAxis(turn geometry.Twist, slides []geometry.Twist, tolerance float64) (Group, bool) {
	speed := r3.Norm(turn.Angular)
	axis, doubt := r3.Unit(turn.Angular), tolerance/speed
	if len(slides) == 1 || len(slides) == 2 {
		other := translations(slides).Frame.X
		otherDoubt := tolerance / r3.Norm(slides[len(slides)-1].Linear)
		if r3.Norm(r3.Cross(axis, other)) > doubt+otherDoubt {
			return Group{}, false
		}
		if otherDoubt < doubt {
			axis, doubt = r3.Scale(math.Copysign(1, r3.Dot(axis, other)), other), otherDoubt
		}
	}
	g := Group{Class: [...]Type{R, C, G, X}[len(slides)], Frame: geometry.Frame(r3.Vec{}, axis, r3.Vec{})}
	if g.anchored() {
		g.Frame.Origin = r3.Scale(1/speed, r3.Cross(axis, turn.Linear))
	}
	advance := r3.Dot(axis, turn.Linear)
	if math.Abs(advance) > tolerance+doubt*r3.Norm(r3.Cross(axis, turn.Linear)) {
		switch g.Class {
		case R:
			g.Class, g.Pitch = H, 2*math.Pi*advance/speed
		case G:
			g.Class, g.Pitch = Y, 2*math.Pi*advance/speed
		}
	}
	return g, true
}

// aboutPoint returns the group of three orthogonal turns, if they leave one
// point at rest.
func aboutPoint(turns []geometry.Twist, tolerance float64) (Group, bool) {
	// Each turn gives the centre's part across its axis; the three sum to twice it.
	var centre r3.Vec
	for _, t := range turns {
		centre = r3.Add(centre, r3.Scale(0.5/r3.Norm2(t.Angular), r3.Cross(t.Angular, t.Linear)))
	}
	doubt := tolerance * (1 + r3.Norm(centre)) / r3.Norm(turns[2].Angular)
	for _, t := range turns {
		if r3.Norm(t.At(centre)) > doubt*r3.Norm(t.Angular) {
			return Group{}, false
		}
	}
	return Group{Class: S, Frame: geometry.Translation(centre)}, true
}
