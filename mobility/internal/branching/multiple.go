package branching

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"linkwise/internal/numeric/span"
	"linkwise/mobility/internal/threshold"
)

// Where the second order does not single out a branch, poses are solved a short
// way off, where the branches have parted, and examined as ordinary ones.

// half is one side of a branch: a sample a short way along it, and the null space there.
type half struct {
	Sample
	null span.Basis
	// loose reports a residual that the dimensions' own errors do not account for.
	loose bool
}

func (h half) shaky() bool { return len(h.null) > len(h.Tangent) }

// unclear reports that a half may stand for several branches, or for none.
func (h half) unclear() bool { return h.shaky() || h.loose }

// followMultiple adds the branches that leave along a multiple zero of the cone.
// Those that touch to a high order look like one shaky branch until further off.
// It reports whether one branch was shown to be all that there is.
func (x *search) followMultiple(r ray) (alone bool) {
	if b := x.persisting(r); b != nil {
		x.Branches = append(x.Branches, *b)
		return true
	}
	var chosen [2][]half
	for distance := threshold.FirstStep(threshold.NearestLanding, x.Model.Tolerance); distance <= threshold.FurthestLanding; distance *= threshold.LandingGrowth {
		sides := [2][]half{x.halves(r, distance, threshold.Nudges), x.halves(r, -distance, threshold.Nudges)}
		all := slices.Concat(sides[0], sides[1])
		parted := !slices.ContainsFunc(all, half.unclear)
		if len(all) > 0 && (parted || distance <= threshold.Landing) {
			for i, nearer := range chosen {
				// A half may end short of the further landing, which then does not refute it.
				if nearer = slices.DeleteFunc(nearer, half.unclear); parted && len(nearer) > len(sides[i]) {
					sides[i] = nearer
				}
			}
			chosen = sides
		}
		if parted {
			break
		}
	}
	x.Branches = append(x.Branches, x.branchesOf(r, chosen)...)
	return false
}

// persisting returns the branch that fills a linear component, if the stresses that confine
// the motion to it last as far as branches are told apart, both ways. No other then leaves
// along it (Morse and Bott). Such are the idle spins of a taut chain of rods.
func (x *search) persisting(r ray) *Branch {
	if !r.component.Linear {
		return nil
	}
	var found []half
	for _, distance := range []float64{threshold.FurthestLanding, -threshold.FurthestLanding, threshold.FirstStep(threshold.NearestLanding, x.Model.Tolerance)} {
		found = x.halves(r, distance, 0)
		if len(found) == 0 || found[0].loose || len(found[0].null) != len(x.null) || len(found[0].Tangent) != len(r.hull) {
			return nil
		}
	}
	if b := x.ordinary(found[0]); b != nil && b.Dimension == len(r.hull) {
		b.Hull = r.hull
		return b
	}
	return nil
}

// branchesOf returns the branches whose halves lie along a ray, on its two sides.
// Two halves on one side and none on the other are a cusp.
func (x *search) branchesOf(r ray, sides [2][]half) (found []Branch) {
	if len(sides[1]) > len(sides[0]) {
		sides[0], sides[1] = sides[1], sides[0]
	}
	for i, h := range sides[0] {
		if sides[1] == nil && i%2 == 1 && found != nil {
			continue // the cusp's other half
		}
		if b := x.ordinary(h); b != nil {
			found = append(found, *b)
		}
	}
	for i := range found {
		b := &found[i]
		if b.Hull = r.hull; b.Dimension > len(r.hull) {
			b.Hull = r.tangent
		}
		if sides[1] == nil && len(sides[0]) > 1 && !x.spent() {
			b.Shape = Cusp
		} else if len(found) > 1 {
			b.Shape = Touching
		}
	}
	return found
}

// halves returns the distinct halves that lie a signed distance along a ray. They
// are sought from both sides of it, across the directions that it leaves open.
func (x *search) halves(r ray, distance float64, nudges int) (found []half) {
	across, pinned := slices.Clone(r.hull), x.Pivots(r.hull)
	across.Extend(span.Copy(r.tangent), threshold.Across)
	across = across[len(r.hull):]
	along := scaled(distance, r.direction)
	normalise(along)
	var nudge []float64
	var poses [][]float64
	for try := range 1 + 2*min(nudges, 2*len(across)) {
		step := slices.Clone(along)
		if try%2 == 1 {
			nudge = x.generalDirection(across)
		}
		if try > 0 {
			floats.AddScaled(step, float64((try+1)/2)*(float64(try%2)-0.5), nudge)
		}
		for _, pivot := range pinned {
			step[pivot] = along[pivot]
		}
		q := x.land(step, pinned, math.Abs(distance))
		same := func(known []float64) bool {
			return normalise(x.Step(known, q)) < threshold.SameRoot(distance, x.Model.Tolerance)
		}
		if q == nil || slices.ContainsFunc(poses, same) {
			continue
		}
		// A multiple root is placed less exactly, and counts once.
		poses = append(poses, q)
		x.Evaluate(q)
		loose := x.ResidualNorm() > threshold.Refuted*x.noise(1)
		h := x.persistent(q)
		if h.loose = loose; !h.shaky() || !slices.ContainsFunc(found, func(known half) bool {
			return known.shaky() && normalise(x.Step(known.Q, h.Q)) < threshold.SameMultipleRoot*math.Abs(distance)
		}) {
			found = append(found, h)
		}
	}
	return found
}

// searchWithin adds the branches that it can find whose tangents are special
// directions of a subspace, as a higher order may single out. It reports whether it
// stopped at [threshold.ListWork].
func (x *search) searchWithin(hull span.Basis) (cut bool) {
	var chords [][]float64
	for try, spare := 0, x.most/2; try < 2*x.most && spare > 0 && !x.spent(); try++ {
		if x.Least() > 0 && x.work > threshold.ListWork {
			return true
		}
		// The equations are of third order or more, and so show best from afar; but a
		// branch may be short.
		step, distance := x.generalDirection(hull), threshold.Followed/2
		if try%3 == 2 {
			distance = threshold.LongStep
		}
		// Each pivot is held in turn, and every other time one that the equations
		// depend on: an idle spin would be left to move alone.
		r := x.reduce(x.Moved(x.q, step, distance), x.null, nil, distance)
		_, changes := r.gradients()
		effects := make([]float64, len(changes))
		for i, change := range changes {
			effects[i] = span.Length(change) * math.Abs(step[r.free[i]]) * (0.1 + x.rng.Float64())
		}
		lead := r.free[floats.MaxIdx(effects)]
		if pivots := x.Pivots(hull); try%2 == 1 {
			lead = pivots[try/2%len(pivots)]
		}
		q := x.land(step, []int{lead}, distance)
		if q == nil {
			continue
		}
		chord := x.Step(x.q, q)
		floats.Scale(1/span.Length(chord), chord)
		if slices.ContainsFunc(chords, func(known []float64) bool {
			return math.Abs(floats.Dot(known, chord)) > threshold.SameChord
		}) {
			continue
		}
		here := x.persistent(q)
		if len(here.Tangent) == 0 {
			continue
		}
		moving := Above(Speeds(x.Graph, here.Sample), threshold.Still(x.Model.Tolerance))
		// The pose may be an ordinary one of a known branch, or a singular one within it.
		if len(here.Tangent) > 1 && slices.ContainsFunc(x.Branches, func(known Branch) bool {
			alike := known.Dimension == len(here.Tangent) && known.Nullity == len(here.null)
			return within(moving, known.Moving) && (alike || known.Dimension > len(here.Tangent) && known.Nullity < len(here.null))
		}) {
			continue
		}
		chords, spare = append(chords, chord), spare-1
		if b := x.ordinary(here); b != nil {
			b.Hull = hull
			x.Branches = append(x.Branches, *b)
			slices.SortStableFunc(x.Branches, Compare)
		}
	}
	return false
}

// noise returns the residual that errors in the dimensions leave at a distance, as
// far as the pose's own residual and singular values show them.
func (x *search) noise(distance float64) float64 {
	x.Evaluate(x.q)
	return max(exact, x.ResidualNorm(), distance*slices.Max(x.Germ.Spectrum.Values[:len(x.null)]))
}

// within reports whether every flag that is set is also set in another list.
func within(flags, others []bool) bool {
	for i, set := range flags {
		if set && !others[i] {
			return false
		}
	}
	return true
}

// land returns the closed pose next to a step of the given length, if there is one
// and the poses next to shorter steps lead back to the start.
func (x *search) land(step []float64, pinned []int, distance float64) []float64 {
	var landed []float64
	noise := x.noise(distance)
	for guess := x.Moved(x.q, step, distance); landed == nil || distance > threshold.NearestLanding; distance /= 2 {
		if x.spent() {
			return nil
		}
		q := x.reduce(slices.Clone(guess), x.null, pinned, distance).close(noise)
		chord := x.Step(x.q, q)
		size := floats.Norm(chord, math.Inf(1))
		if x.ResidualNorm() > x.Model.Tolerance || size > threshold.Stray*distance || landed != nil && normalise(x.Step(guess, q)) > threshold.Correction*size {
			return nil
		}
		if landed == nil {
			landed = q
		}
		guess = x.Moved(x.q, chord, 0.5)
	}
	return landed
}

// ordinary returns the branch of which a half's sample is taken to be an ordinary
// pose, or nil if no motion is found there.
func (x *search) ordinary(here half) (b *Branch) {
	if len(here.Tangent) == 0 || here.shaky() && x.spent() && x.Least() > 0 {
		return nil
	}
	direction := x.generalDirection(here.Tangent)
	if floats.Dot(direction, x.Step(x.q, here.Q)) < 0 {
		floats.Scale(-1, direction)
	}
	c := course{start: here.Q, direction: direction, tangent: here.Tangent, length: threshold.Probed}
	if here.shaky() {
		c.null = here.null
	}
	switch w := x.follow(c); {
	case w.Outcome == Followed:
		var samples []Sample
		for _, p := range w.samplePoints() {
			if !here.shaky() {
				samples = append(samples, x.sampleAt(p))
			} else if s := x.persistent(p.Q); len(s.Tangent) == len(here.Tangent) {
				samples = append(samples, s.Sample)
			}
		}
		if samples == nil {
			samples = []Sample{here.Sample}
		}
		b = x.newBranch(w, len(here.null), false, samples)
	case len(here.Tangent)-1 > x.Least():
		b = x.pivotByPivot(here.Sample, here.null)
	default:
		x.stall(w)
	}
	if b != nil {
		b.Near = here.Q
	}
	return b
}

// persistent returns the null directions along which the null space itself
// persists, at the pose of lowest rank next to q, and the null space there. The
// tangent space of a branch is among them, and is all of them unless a part is
// shaky to third order or more throughout.
func (e *explorer) persistent(q []float64) half {
	q, before := slices.Clone(q), e.Projections
	spectrum, _ := e.Snap(q)
	e.work += (stepWork*len(spectrum.Values) + e.Projections - before) * len(q)
	if spectrum.Nullity == 0 || Regular(e.System, q, spectrum.Nullity) {
		return half{Sample: Sample{q, spectrum.Null()}, null: spectrum.Null()}
	}
	// The pose is a multiple root, and is as far off as its singular values show.
	noise := max(threshold.Form(e.Model.Tolerance, spectrum.LeastKept()), threshold.Refuted*slices.Max(spectrum.Values[:spectrum.Nullity]))
	chart := e.metric.chart(spectrum.Null())
	return half{Sample: Sample{q, chart.steps(e.secondOrder(q, spectrum, chart, noise).Kernel())}, null: spectrum.Null()}
}

// pivotByPivot finds which pivots of a sample's tangent can be moved together,
// taking them on one at a time. The others are shaky to a high order, so a residual
// under the tolerance shows little: it must be no more than the pose's own errors leave.
func (x *search) pivotByPivot(here Sample, null span.Basis) *Branch {
	pivots := x.Pivots(here.Tangent)
	rates := make([]float64, len(pivots))
	var pinned []int
	var followed *Walk
	for i, pivot := range pivots {
		if x.spent() {
			break
		}
		rates[i] = 0.5 + x.rng.Float64()
		trial, start := append(slices.Clip(pinned), pivot), x.Moved(here.Q, withPivots(here.Tangent, pivots, rates), threshold.LongStep)
		var w *Walk
		if start = x.reduce(start, null, trial, threshold.LongStep).close(exact); x.ResidualNorm() <= x.Model.Tolerance && len(trial) < len(pivots) {
			w = x.follow(course{start: start, direction: x.Step(here.Q, start), pinned: trial, length: threshold.Probed, null: null})
		}
		if w != nil && w.Outcome == Followed && !w.Steep && w.worst < threshold.Refuted*max(threshold.RoundOff, x.noise(threshold.Probed)) {
			pinned, followed = trial, w
		} else {
			rates[i] = 0
		}
	}
	if len(pinned) <= x.Least() {
		return nil
	}
	var samples []Sample
	for _, p := range followed.samplePoints() {
		s := Sample{Q: p.Q}
		for _, pivot := range pinned {
			step := make([]float64, len(p.Q))
			step[pivot] = 1
			ahead, behind := x.Moved(p.Q, step, threshold.Difference), x.Moved(p.Q, step, -threshold.Difference)
			ahead, behind = x.reduce(ahead, p.null, pinned, threshold.LongStep).close(exact), x.reduce(behind, p.null, pinned, threshold.LongStep).close(exact)
			s.Tangent.Add(x.Step(behind, ahead), 0)
		}
		samples = append(samples, s)
	}
	return x.newBranch(followed, len(null), true, samples)
}
