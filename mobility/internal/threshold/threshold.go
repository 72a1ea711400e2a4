// Package threshold holds every number that a verdict on mobility turns on,
// with its reason. ε is the file's tolerance: the relative error that each
// dimension may have. Lengths are those of steps, in radians or in sizes of a loop.
//
// A budget only decides how much is shown. When it runs out the bounds are
// wider, and never wrong.
package threshold

import "math"

// RoundOff is the residual at which floating-point rounding takes over.
const RoundOff = 1e-13

// Rank returns the singular value below which a direction may be free. An error
// of ε in each of a loop's ten or so dimensions moves a zero about this far.
func Rank(ε float64) float64 { return max(10*ε, 1e-10) }

// Insensitive is the least share of the rank tolerance that applies to any
// singular value. Under it lie second-order effects and the solver's own error.
const Insensitive = 1e-4

// CloseCall is the factor, either way, within which a singular value is too near
// its tolerance to trust. Dimensions given to one digit more or less span that.
const CloseCall = 10

// SingularRadius returns how far errors of ε can move a singular pose: they split
// a double root into two that are √ε apart. Conversely, a Jacobian whose singular
// values are all above it has no singular pose within the tolerance.
func SingularRadius(ε float64) float64 { return min(0.05, 10*math.Sqrt(ε)) }

// SpectralGap is the factor by which small singular values must stand clear of the
// next to suggest a singular pose nearby. Those of a long chain rise evenly.
const SpectralGap = 3

// Form returns the error in a stress's quadratic form. The null space is itself
// in error by the Jacobian's error over the least singular value kept.
func Form(ε, leastKept float64) float64 { return min(0.01, Rank(ε)/min(1, leastKept)) }

// Trials is how many sets of random errors a definite stress must withstand. Each is of the
// size Rank, and rounding errors are random too, so three leave little to chance.
const Trials = 3

// MostBlur is the most that the planes of a form may be off and still be gone by. The
// blur becomes the noise on them, and one over the greatest Form would hide every other form.
const MostBlur = 0.01

// Patience is how many times less clear than the clearest a form may be, and still be
// factored in its turn. Its blur is then up to ten times as great: one digit is given up
// to keep the order of neighbours, in which a bad choice shows early.
const Patience = 100

// Still returns the share of the fastest variable's speed under which a motion
// may be due to errors in the dimensions.
func Still(ε float64) float64 { return min(2*Rank(ε), 0.01) }

// StillIfRough replaces Still where tangents come from finite steps, which are
// good to a digit or two.
const StillIfRough = 0.05

// Slow is the share of the fastest speed under which a part of a mechanism is
// sampled again at its own pace. The square of it is how far a path then bends
// within a walk, which must stand clear of Still.
const Slow = 0.01

// Magnified is how much a pose near a change point may magnify errors in a twist.
const Magnified = 20

// Straight is how much less a path must bend than one of its loop's own radius
// before it can count as a line.
const Straight = 0.01

// A walk follows a motion, and measures the residual that it leaves.
const (
	// Slack is the residual, in tolerances, up to which a walk counts as closed.
	// Errors that are each within ε add up differently in different poses.
	Slack = 3
	// Refuted is the residual, in tolerances, that no such errors explain.
	Refuted = 100
	// Gradual is the most that a residual past the slack may grow in one step. A
	// power of the length grows gradually; a step over the edge of the workspace
	// does not.
	Gradual = 4
	// Collapse is how far the least squared pivot may fall while a residual grows. Beyond
	// that the walk has met a singular pose, and shows nothing.
	Collapse = 100
	// Beside is how far it may fall in one step. Its square root goes as the distance
	// from a singular pose, which is then within a third of the step.
	Beside = 10
	// Steep is the power of the length at which a residual under the tolerance
	// cannot be due to errors in the dimensions, whose effect is smooth.
	Steep = 3.5

	// Followed is the length at which a motion counts as real: poses that far
	// apart tell a circle from a line, and one group from another.
	Followed = 1.0
	// Probed is how far a walk goes on where the rank does not guarantee the
	// motion. Past half a turn, no hinge can still be close to its tangent.
	Probed = 3.5
	// Circuit is how far a branch is searched, each way, for a pose within the limits. A
	// four-bar's whole circuit takes up to two turns of whichever joint is fastest.
	Circuit = 4 * math.Pi
	// A walk that stalls may have met a cusp. It counts if it went CuspLength singular
	// radii, which rounding cannot fake, and its residual grew at most Level times from
	// half way to BeforeCusp of the way. That is linear growth, as errors give; the last
	// tenth is left out, since a cusp is a multiple root.
	CuspLength, Level, BeforeCusp = 10, 2, 0.9

	// LongStep and ShortStep bound a step. Newton's method converges from a
	// tangent over the first; the second is the error of a double root.
	LongStep, ShortStep = 0.2, 2e-5
	// OpeningStep is a walk's first, short enough for a small circuit. A step that needs
	// little correction is followed by one StepGrowth times as long, so the third is near LongStep.
	OpeningStep, StepGrowth = LongStep / 10, 3
	// LeastRate is the least rate of a pivot in a general direction, where the greatest
	// is one more. Each then moves over a quarter of the length, and is put to the test.
	LeastRate = 0.4
	// Correction is the most that closing may move a predicted pose, as a share of
	// the step. More may be a jump to another branch.
	Correction = 0.4
)

// FirstStep returns a length, or one that clears the singular radius twice if that is more.
func FirstStep(length, ε float64) float64 { return max(length, 2*SingularRadius(ε)) }

// Where the second order does not single out a branch, poses are solved a short way off.
const (
	// Landing is how far from a singular pose its branches are told apart. Two that
	// touch are then about 0.01 apart, far more than a double root's error.
	Landing = 0.1
	// A nearer landing is tried first, for a short branch, and a further one last, for
	// branches that touch to a high order. Each parts those that touch 16 times as far.
	LandingGrowth, NearestLanding, FurthestLanding = 4, Landing / 4, 4 * Landing
	// Stray is how many times further than it was aimed a landing may end. A cusp's halves
	// leave the ray's own pivot behind, but what is further off is another assembly mode.
	Stray = 3
	// Nudges is the most guesses on each side of a ray, half the distance apart. A guess
	// beyond those would be past Stray.
	Nudges = 3
	// Across is the sine at which a tangent counts as outside a subspace. The tangents are
	// orthonormal and hold the subspace, so it is near zero or near one for some of them.
	Across = 0.5
	// SameMultipleRoot is the share of the distance within which two shaky landings are
	// one. A root of order six is placed to about that.
	SameMultipleRoot = 0.1
	// SameChord is the cosine above which two landings are on one branch. A branch of
	// unit curvature turns its chord about that far between the distances that are tried.
	SameChord = 1 - LongStep*LongStep
	// Difference is the step that gives a rough tangent. Its own error is its square, and a
	// multiple root's error is divided by it; both then stay under StillIfRough.
	Difference = 0.01
)

// SameRoot returns the step under which two landings at a distance are one. Branches that
// touch are the square of the distance apart, and the fifth allows for a gentle curvature.
func SameRoot(distance, ε float64) float64 { return min(SingularRadius(ε), distance*distance) / 5 }

// A search for a pose has settled if Recurrences of its starts end within a factor
// SameMiss of the nearest miss.
const Recurrences, SameMiss = 3, 1.05

// Stride is how far a pose is led at a time towards its hints or its limits. That is
// within a step, so it keeps to its branch. MostStrides of them make six turns.
const Stride, MostStrides = LongStep / 2, 400

// DrawingWeight is how much the drawing counts beside the hints, in choosing the sides
// on which curves touch. It is small, so that it only decides what they leave open.
const DrawingWeight = 0.1

// Budgets.
const (
	// MostSides bounds the combinations of contacts' sides that are tried.
	MostSides = 32
	// MostHintedSides bounds those whose modes are listed, and so those that are
	// screened when every variable has a hint.
	MostHintedSides = 512
	// A small mechanism is assembled from HintedStarts guesses if it has hints, and
	// else from UsualStarts; from StubbornStarts before saying that nothing closes,
	// or nothing moves. GrownStarts of them are assembled a loop at a time.
	HintedStarts, UsualStarts, StubbornStarts, GrownStarts = 16, 40, 200, 6
	// MostWeak bounds the singular values that are brought to zero together.
	MostWeak = 40
	// MostSteps bounds a walk, with its failed steps. Where the rank guarantees the
	// motion, WalkWork also bounds them times the variables, down to LeastSteps.
	MostSteps, WalkWork, LeastSteps = 200, 120_000, 10
	// SearchWork bounds the search for branches that the second order does not single
	// out, as gradients times variables. It is about a second.
	SearchWork = 3_000_000
	// WalkAfterSearch is how many times that a walk of a shaky part may bring the work to, so
	// that what the search found last is still followed.
	WalkAfterSearch = 2
	// ListWork replaces it in the search of a subspace, once some motion is known.
	ListWork = SearchWork / 3
	// MostBranches is the longest list of branches, and BranchWork bounds the
	// branches followed times the variables.
	MostBranches, BranchWork = 16, 5000
	// ConeWork bounds the search of a cone; see quadric.Search.
	ConeWork = 10_000_000
	// MostFormDimension is the greatest nullity for which forms are worked out,
	// and FormWork bounds their number times the variables times its square.
	MostFormDimension, FormWork = 450, 2e9
	// MostOrder is where a series ends, and SeriesWork bounds the order squared
	// times the variables.
	MostOrder, SeriesWork = 130, 2_000_000
	// PaceWork bounds the variables of all the slow parts that are sampled again.
	PaceWork = 50_000
	// NullWork bounds a part's nullity squared times its variables, since its null
	// space is dense. A larger part is refused.
	NullWork = 2e9
	// FactorWork bounds the updates of one factorisation. Beyond it a mechanism is
	// refused.
	FactorWork = 400_000_000
)
