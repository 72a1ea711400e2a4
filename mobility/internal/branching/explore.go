package branching

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"linkwise/internal/numeric/lsq"
	"linkwise/internal/numeric/quadric"
	"linkwise/internal/numeric/span"
	"linkwise/mobility/internal/closure"
	"linkwise/mobility/internal/threshold"
)

// explorer examines the solution set of one system.
type explorer struct {
	ctx context.Context
	*closure.System
	metric metric
	rng    *rand.Rand
	// kept is the length of a walk that is wanted, if more than shows the motion.
	kept float64
	// work is what has been spent; see [threshold.SearchWork].
	work int
}

// Solve is the system's, and counts its work.
func (e *explorer) Solve(q []float64, pinned []int, options lsq.Options) lsq.Summary {
	summary := e.System.Solve(q, pinned, options)
	e.work += stepWork * (1 + summary.Iterations) * len(q)
	return summary
}

// stepWork is what a step of Newton's method costs, in gradients.
const stepWork = 3

// spent reports whether the search for what the second order does not show must end.
func (e *explorer) spent() bool { return e.work > threshold.SearchWork || e.ctx.Err() != nil }

func newExplorer(ctx context.Context, s *closure.System, seed int) *explorer {
	return &explorer{ctx: ctx, System: s, metric: newMetric(s.Graph), rng: rand.New(rand.NewPCG(1994, uint64(seed)))}
}

// Explore returns the germ at a closed pose, whose spectrum is given. Parts of
// one mechanism take different seeds, so that their samples are unrelated.
func Explore(ctx context.Context, s *closure.System, q []float64, spectrum closure.Spectrum, seed int) *Germ {
	x := newSearch(newExplorer(ctx, s, seed), q, spectrum)
	if spectrum.Nullity == 0 || x.followIfRegular() {
		return x.Germ
	}
	all := x.decompose(nil, nil)
	if len(all.Components) > 0 && x.prestressStable() {
		all = &quadric.Decomposition{Complete: true, Definite: true}
	}
	written := x.followAsWritten()
	if written.Least() == 0 || written.Least() < x.ceiling(all, written.Least()) {
		x.followCone(all)
	}
	if written.Least() >= max(1, x.Least()) {
		x.Branches, x.Unlisted = written.Branches, x.Unlisted || written.Unlisted
	}
	x.bound(all)
	return x.Germ
}

// followCone follows the components of the whole cone.
func (x *search) followCone(all *quadric.Decomposition) {
	x.Unlisted = x.followAll(all.Components) || !all.Complete
	if !all.Complete {
		x.coverVariables()
	}
	slices.SortStableFunc(x.Branches, Compare)
}

// followAsWritten returns the branches on the cone of the numbers as they are written,
// if that shows more than the tolerance lets one trust, as it may at an ill-conditioned
// pose. It only gives directions to try, and bounds nothing.
func (x *search) followAsWritten() *Germ {
	fine := newSearch(&explorer{ctx: x.ctx, System: x.System, metric: x.metric, rng: x.rng}, x.q, x.Germ.Spectrum)
	if noise := threshold.Form(x.noise(1), x.Germ.Spectrum.LeastKept()); noise*threshold.CloseCall < x.cone.Noise {
		fine.chart = x.chart
		if fine.cone = fine.secondOrder(x.q, x.Germ.Spectrum, fine.chart, noise); fine.cone.Rank() > x.cone.Rank() {
			fine.followCone(fine.decompose(nil, nil))
		}
	}
	return fine.Germ
}

// Through returns the branches through a closed pose that leave it within a
// subspace, unless that is nil, and on which some variables all move.
func Through(ctx context.Context, s *closure.System, q []float64, within span.Basis, moving ...int) []Branch {
	x := newSearch(newExplorer(ctx, s, 0), q, s.Spectrum(q))
	if x.Germ.Spectrum.Nullity > 0 && !x.followIfRegular() {
		x.followAll(x.decompose(within, moving).Components)
	}
	slices.SortStableFunc(x.Branches, Compare)
	return slices.DeleteFunc(x.Branches, func(b Branch) bool {
		return slices.ContainsFunc(moving, func(variable int) bool { return !b.Moving[variable] })
	})
}

// search is the work towards one germ.
type search struct {
	*explorer
	*Germ
	q    []float64
	null span.Basis
	// cone is written in the chart, and both are made when they are first needed.
	cone  *quadric.Cone
	chart chart
	// refuted holds the linear components whose general direction opens a loop.
	refuted map[*quadric.Component]bool
	// tried counts the rays that were followed, or failed to be.
	tried, most int
}

func newSearch(e *explorer, q []float64, spectrum closure.Spectrum) *search {
	return &search{explorer: e, Germ: &Germ{Spectrum: spectrum, Greatest: spectrum.Nullity}, q: q, null: spectrum.Null(),
		refuted: map[*quadric.Component]bool{}, most: max(2, min(threshold.MostBranches, threshold.BranchWork/len(q)))}
}

// Regular reports whether the rank is the same at every pose near q, closed or
// not. The solution set is then a manifold, with the nullity as its dimension.
func Regular(s *closure.System, q []float64, nullity int) bool {
	return len(q)-nullity == len(s.Residual) || len(q)-nullity == s.GeneralRank(q)
}

func (x *search) followIfRegular() bool {
	if !Regular(x.System, x.q, len(x.null)) {
		return false
	}
	x.followSmooth(ray{direction: x.generalDirection(x.null), tangent: x.null, hull: x.null}, threshold.Followed)
	return len(x.Branches) > 0
}

// decompose returns the components of the second-order cone.
func (x *search) decompose(within span.Basis, moving []int) *quadric.Decomposition {
	if x.cone == nil {
		x.chart = x.metric.chart(x.null)
		x.cone = x.secondOrder(x.q, x.Germ.Spectrum, x.chart, threshold.Form(x.Model.Tolerance, x.Germ.Spectrum.LeastKept()))
	}
	wanted := quadric.Search{Cost: x.planeCost(x.q, x.chart.axes), Most: 2 * threshold.MostBranches, Work: threshold.ConeWork}
	if within != nil {
		wanted.Normals = x.chart.normals(within, math.Sqrt(x.cone.Noise))
	}
	for _, variable := range moving {
		// One that is at a dead point moves only at second order.
		if row := (Sample{x.q, x.chart.axes}).Gradients(x.Graph)[variable]; span.Length(row) > x.cone.Noise {
			wanted.Nonzero = append(wanted.Nonzero, row)
		}
	}
	return x.cone.Decompose(wanted)
}

// moves reports whether a variable moves on some branch found so far.
func (x *search) moves(variable int) bool {
	return slices.ContainsFunc(x.Branches, func(b Branch) bool { return b.Moving[variable] })
}

// followAll follows the rays of some components, the largest first. Past the
// budget it takes only those that would move something new, and it reports
// whether it left any out.
func (x *search) followAll(components []*quadric.Component) (cut bool) {
	var rays []ray
	// A component may lie within a larger one that the search came to later.
	for _, c := range slices.SortedStableFunc(slices.Values(components), func(a, b *quadric.Component) int { return len(b.Span) - len(a.Span) }) {
		rays = x.appendRays(rays, c)
	}
	slices.SortStableFunc(rays, func(a, b ray) int {
		return cmp.Or(cmp.Compare(b.dimension(), a.dimension()), cmp.Compare(count(b.moving), count(a.moving)))
	})
	for _, r := range rays {
		wanted := x.Least() == 0
		for variable, moving := range r.moving {
			wanted = wanted || moving && !x.moves(variable)
		}
		if x.tried >= 3*x.most || x.tried >= x.most && !wanted || x.ctx.Err() != nil {
			cut = true
			continue
		}
		x.tried++
		found, smooth := len(x.Branches), r.smooth
		if !r.smooth {
			smooth = x.followMultiple(r)
		} else if w := x.followSmooth(r, x.lengthFor(r)); w.Outcome == Refuted && r.component.Linear && len(r.tangent) == len(r.hull) {
			x.refuted[r.component] = true
		}
		// Lesser branches may leave in special directions of the piece.
		filled := slices.ContainsFunc(x.Branches[found:], func(b Branch) bool { return b.Dimension >= r.dimension() })
		if r.dimension() > 1 && (!filled || !smooth) {
			cut = x.searchWithin(r.hull) || cut || !filled
		}
		cut = cut || !smooth && x.spent()
		slices.SortStableFunc(x.Branches, Compare)
	}
	// A rough branch that is not the largest may be only where the others meet.
	least := x.Least()
	x.Branches = slices.DeleteFunc(x.Branches, func(b Branch) bool { return b.Rough && b.Dimension < least })
	return cut
}

// lengthFor returns how far to follow a ray: further if the lower bound rests on it.
func (x *search) lengthFor(r ray) float64 {
	if r.dimension() > x.Least() {
		return threshold.Probed
	}
	return threshold.Followed
}

// coverVariables looks for a branch for each variable that has none so far.
func (x *search) coverVariables() {
	spare := x.most
	for variable, row := range (Sample{x.q, x.null}).Gradients(x.Graph) {
		if spare > 0 && span.Length(row) > x.cone.Noise && !x.moves(variable) {
			spare--
			x.tried = min(x.tried, 2*x.most)
			x.followAll(x.decompose(nil, []int{variable}).Components)
		}
	}
}

// followSmooth follows a ray at which the cone is smooth, so that at most one
// branch is tangent to it, and adds that branch if it is real.
func (x *search) followSmooth(r ray, length float64) *Walk {
	w := x.follow(course{start: x.q, direction: r.direction, tangent: r.tangent, length: length, regular: r.component == nil})
	if len(r.tangent) == len(x.null) && (w.Outcome == Refuted || w.Steep) {
		x.Evaluate(x.q)
		if x.Order = x.ObstructionOrder(r.direction, x.Pivots(x.null)); x.Order > 0 {
			w.Outcome = Refuted
		}
	}
	if w.Outcome != Followed {
		x.stall(w)
		return w
	}
	var samples []Sample
	for _, p := range w.samplePoints() {
		samples = append(samples, x.sampleAt(p))
	}
	b := x.newBranch(w, len(r.tangent), false, samples)
	if b.Hull = r.hull; r.curved {
		b.Shape = Conical
	}
	x.Branches = append(x.Branches, *b)
	return w
}

func (x *search) stall(w *Walk) {
	if tolerance := x.Model.Tolerance; x.Stalled == nil || w.Reach(tolerance) > x.Stalled.Reach(tolerance) {
		x.Stalled = w
	}
}

// ceiling returns a dimension that no motion exceeds. It spends no work on showing
// less than the floor.
func (x *search) ceiling(all *quadric.Decomposition, floor int) int {
	greatest := all.Unlisted(floor)
	for _, c := range all.Components {
		switch {
		case !x.refuted[c]:
			greatest = max(greatest, c.Ceiling(max(floor, greatest)))
		case len(c.Span) > floor:
			greatest = max(greatest, len(c.Span)-1)
		}
	}
	return greatest
}

// bound sets the upper bound, from the whole cone's components.
func (x *search) bound(all *quadric.Decomposition) {
	least, nullity := x.Least(), len(x.null)
	if least == nullity {
		x.Order = 0
		return
	}
	greatest, argument := x.ceiling(all, least), ConeDimension
	if slices.ContainsFunc(all.Components, func(c *quadric.Component) bool { return x.refuted[c] && len(c.Span) > least }) {
		argument = HigherOrder
	}
	switch only := all.Components; {
	case !all.Complete:
	case len(only) == 0 && (all.Definite || nullity == 1):
		argument, x.Order = DefiniteStress, 2
	case len(only) == 0:
		argument, x.Order = NoRealCone, 2
	case len(only) == 1 && greatest > least && least == len(only[0].Span) && x.Branches[0].Nullity == nullity:
		// The reduced equations vanish to second order all along the branch, and
		// have no zero across it (Morse and Bott).
		greatest, argument = least, PersistentStress
	}
	// A bound that a followed branch exceeds rested on a form that was only noise.
	if greatest >= least && greatest < nullity {
		x.Greatest, x.Argument = greatest, argument
	}
}
