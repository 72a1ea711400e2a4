// Package branching finds the motions through one closed pose of a system of
// loop equations.
//
// A search that fails shows nothing, so the dimension is given as two bounds.
// The lower is that of a branch which was really followed. The upper comes from
// an argument: the rank, the self-stresses, or a higher order.
package branching

import (
	"cmp"

	"linkwise/internal/numeric/span"
	"linkwise/mobility/internal/closure"
	"linkwise/mobility/internal/threshold"
)

// Germ is the solution set near one pose.
type Germ struct {
	Spectrum closure.Spectrum
	// Branches are those that were followed: the largest first, and among equals
	// the one on which most variables move.
	Branches []Branch
	// Unlisted reports that there may be more, of no greater dimension than Greatest.
	Unlisted bool
	// Greatest is a dimension that the Argument rules out exceeding.
	Greatest int
	Argument Argument
	// Order is the lowest at which every direction ruled out opens a loop, or zero
	// if none is, or it is not known.
	Order int
	// Stalled is the furthest of the walks that found no motion, if any.
	Stalled *Walk
}

// Least returns the dimension of the largest branch.
func (g *Germ) Least() int {
	if len(g.Branches) == 0 {
		return 0
	}
	return g.Branches[0].Dimension
}

// Singular reports whether the pose has lower rank than those next to it.
func (g *Germ) Singular() bool {
	return len(g.Branches) > 0 && g.Spectrum.Nullity > g.Branches[0].Nullity
}

// Argument is the reason for an upper bound.
type Argument int

const (
	// Rank: a motion is tangent to the null space.
	Rank Argument = iota
	// DefiniteStress: one self-stress resists every direction at second order.
	DefiniteStress
	// NoRealCone: the self-stresses do so between them.
	NoRealCone
	// ConeDimension: their quadratic forms vanish on a cone of that dimension.
	ConeDimension
	// PersistentStress: they confine the motion to a branch, all along it.
	PersistentStress
	// HigherOrder: what the second order allows opens a loop at a higher one.
	HigherOrder
)

// Branch is a real motion through a pose.
type Branch struct {
	Dimension int
	// Nullity is that of the Jacobian at ordinary poses of the branch. It
	// exceeds the dimension if a part of the mechanism is shaky throughout.
	Nullity int
	Shape   Shape
	// Hull is a subspace of the null space that holds every direction in which the
	// branch leaves the pose, and Near is a pose on it a short way off.
	Hull    span.Basis
	Near    []float64
	Walk    *Walk
	Samples []Sample
	// Moving reports, for each variable, whether it changes fast enough to tell.
	Moving []bool
	// Rough reports that the tangents come from finite steps.
	Rough bool
}

// Shape is how a branch leaves the pose.
type Shape int

const (
	Smooth   Shape = iota
	Conical        // on a cone that is not flat, as the folds of a flat vertex do
	Touching       // along the tangent of another branch
	Cusp           // one way only, on two halves with a common tangent
)

// Still returns the share of the fastest speed under which a variable counts as still.
func (b *Branch) Still(tolerance float64) float64 {
	if b.Rough {
		return threshold.StillIfRough
	}
	return threshold.Still(tolerance)
}

// Compare orders branches: the larger first, and then that on which more moves.
func Compare(a, b Branch) int {
	return cmp.Or(cmp.Compare(b.Dimension, a.Dimension), cmp.Compare(count(b.Moving), count(a.Moving)))
}

func count(flags []bool) (n int) {
	for _, set := range flags {
		if set {
			n++
		}
	}
	return n
}
