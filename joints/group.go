package joints

import (
	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/joints/geometry"
)

// Group is a connected group of displacements: a class, placed in space.
type Group struct {
	// Class is one of Hervé's ten classes, F or D. Any other type has no twists,
	// so [Intersect] and [Compose] take it for F.
	Class Type
	// Frame places the group. Its X is the axis, or the normal of a Tp, G or Y.
	// Its origin matters only to R, H, C and S. The zero Pose is no frame: start
	// from [geometry.Identity] or [geometry.Frame].
	Frame geometry.Pose
	// Pitch is the advance per full turn of an H or a Y.
	Pitch float64
}

// Twists returns a basis of the group's Lie algebra, one twist for each
// freedom, seen from the parent of its frame. It returns nil for F, for a class
// that is no group, and for a pitch that is not finite.
func (g Group) Twists() []geometry.Twist {
	switch g.Class {
	case D:
		return append(Group{Class: T, Frame: g.Frame}.Twists(), Group{Class: S, Frame: g.Frame}.Twists()...)
	case R, P, H, C, Tp, G, S, T, Y, X:
		chain, err := NewChain(g.Class, g.Pitch)
		if err != nil {
			return nil
		}
		twists := make([]geometry.Twist, len(chain.Variables()))
		chain.Screws(twists, make([]float64, len(twists)))
		for i, t := range twists {
			twists[i] = g.Frame.Carry(t)
		}
		return twists
	}
	return nil
}

// anchored reports whether the group changes when its frame slides.
func (g Group) anchored() bool {
	return g.Class == R || g.Class == H || g.Class == C || g.Class == S
}

// screws reports whether the group has a pitch.
func (g Group) screws() bool { return g.Class == H || g.Class == Y }

// algebra returns an orthonormal basis of the sum of the groups' Lie algebras.
// The slides go first, so that the tolerance is applied to the angle between
// them before a turn about a distant axis can stand in for their difference.
func algebra(tolerance float64, groups ...Group) basis {
	var slides, turns []geometry.Twist
	for _, g := range groups {
		for _, t := range g.Twists() {
			if t.Angular == (r3.Vec{}) {
				slides = append(slides, t)
			} else {
				turns = append(turns, t)
			}
		}
	}
	var sum basis
	sum.extend(slides, tolerance)
	sum.extend(turns, tolerance)
	return sum
}
