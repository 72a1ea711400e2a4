package freedom

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"linkwise/internal/span"
	"linkwise/internal/sparse"
	"linkwise/mobility/internal/closure"
)

// Branch is a real motion through a pose.
type Branch struct {
	Dimension int
	// Nullity is that of the Jacobian at ordinary poses of the branch. It
	// exceeds the dimension if a part of the mechanism is shaky throughout.
	Nullity int
	Walk    *Walk
	Samples []Sample
	// Rough reports that the tangents come from finite steps, and are good to
	// no more than a digit or two.
	Rough bool
}

// Sample is an ordinary pose of a branch, with the steps that follow the branch.
type Sample struct {
	Q       []float64
	Tangent span.Basis
}

// explore finds the branches through a closed pose, whose spectrum is given.
// A snapped pose stands for everything within its blur.
func (e *explorer) explore(q []float64, spectrum sparse.Spectrum, snapped bool) Local {
	null := span.Basis(spectrum.Vectors[:spectrum.Below(e.Cut())])
	local := Local{Spectrum: spectrum, Instantaneous: len(null)}
	if len(null) == 0 {
		return local
	}
	// follow reports whether the walk found the whole of the solution set, which
	// lies in a manifold with the null space's dimension.
	follow := func(w *Walk) bool {
		switch {
		case w == nil:
		case !w.Finite || snapped && w.Extent < e.Blur():
			if local.Stalled == nil || w.Extent > local.Stalled.Extent {
				local.Stalled = w
			}
		case e.familiar(q, w, local.Branches):
		default:
			branch := e.describe(w, len(null))
			if local.Branches = append(local.Branches, branch); branch.Dimension == len(null) {
				local.Branches, local.Stalled = []Branch{branch}, nil
				return true
			}
		}
		return e.ctx.Err() != nil
	}
	tries := min(32, 4+2000/len(q))
	if len(null) == 1 {
		tries = 2
	}
	var direction []float64
	for try := range tries {
		switch {
		case try == 0:
			direction = e.randomDirection(null)
		case try%2 == 0:
			direction = e.probe(null, float64(try)/float64(tries))
		default:
			floats.Scale(-1, direction) // a cusp can be left one way only
		}
		if follow(e.walk(q, direction, nil, walkLength)) {
			return local
		}
	}
	if len(null) > 1 {
		e.seekOthers(q, null, &local, follow)
	}
	slices.SortStableFunc(local.Branches, func(a, b Branch) int { return cmp.Compare(b.Dimension, a.Dimension) })
	return local
}

// familiar reports whether a walk looks like two that were measured already, on
// a branch with a shaky part: it moves the same variables, and ends at the same
// rank. Measuring such a branch is slow, and most walks fall onto the same one.
func (e *explorer) familiar(start []float64, w *Walk, branches []Branch) bool {
	unmoved := func(w *Walk) []int {
		travel := e.Step(start, w.End().Q)
		for i, x := range travel {
			travel[i] = math.Abs(x)
		}
		return below(travel, e.Blur()/10)
	}
	still := unmoved(w)
	var alike []int
	for _, b := range branches {
		if b.Nullity > b.Dimension && slices.Equal(unmoved(b.Walk), still) {
			alike = append(alike, b.Nullity)
		}
	}
	return len(alike) >= 2 && slices.Contains(alike, len(e.Null(w.End().Q)))
}

// probe returns a direction of the null space in which to look for a branch. A
// plane is fanned evenly, by the share of half a turn; more is sampled at random.
func (e *explorer) probe(null span.Basis, share float64) []float64 {
	weights := make([]float64, len(null))
	for i := range weights {
		weights[i] = e.rng.NormFloat64()
	}
	if len(null) == 2 {
		weights[0], weights[1] = math.Sincos(math.Pi * share)
	}
	direction := span.Combine(null, weights)
	normalise(direction)
	return direction
}

// seekOthers makes each variable move that could start to but does on no branch
// so far. A branch on which the rank is lower attracts few walks by itself.
func (e *explorer) seekOthers(q []float64, null span.Basis, local *Local, follow func(*Walk) bool) {
	const triesEach = 6
	spare := min(12, 1+2000/len(q))
	for column, row := range span.Transpose(null, len(q)) {
		moves := func(s Sample) bool {
			return slices.ContainsFunc(s.Tangent, func(step []float64) bool { return math.Abs(step[column]) > local.Threshold(e.Graph) })
		}
		if span.Length(row) < 1e-3 || spare == 0 || slices.ContainsFunc(local.Samples(), moves) {
			continue
		}
		spare--
		for try := 0; try < triesEach && !slices.ContainsFunc(local.Samples(), moves); try++ {
			direction := span.Combine(null, row)
			normalise(direction)
			floats.AddScaled(direction, 0.4*float64(try/2), e.randomDirection(null))
			floats.Scale(float64(1-try%2*2), direction)
			if follow(e.walk(q, direction, nil, walkLength, column)) {
				return
			}
		}
	}
}

// describe measures the branch that a walk follows from a pose of the given nullity.
func (e *explorer) describe(w *Walk, nullity int) Branch {
	b := Branch{Walk: w, Nullity: len(e.Q) + 1}
	for _, share := range []float64{0.25, 0.6, 1} {
		q := slices.Clone(w.At(share * w.End().Length).Q)
		spectrum := e.Spectrum(q)
		if spectrum.Below(e.Cut()/100) != nullity && w.Extent > e.Blur() {
			spectrum, _ = e.Snap(q)
		}
		// A sample that fell on a singular pose says nothing of the branch, whose
		// rank is nowhere lower than where it starts.
		null := spectrum.Vectors[:max(1, min(nullity, spectrum.Below(e.Cut())))]
		if len(null) < b.Nullity {
			b.Nullity, b.Samples = len(null), nil
		}
		if len(null) == b.Nullity {
			b.Samples = append(b.Samples, Sample{q, null})
		}
	}
	b.Dimension = b.Nullity
	if b.Nullity == 1 || len(e.Q)-b.Nullity == len(e.Residual) || e.allReal(b.Samples[0], max(10*closure.Exact, 2*w.Gap())) {
		return b
	}
	// Some part is shaky all along. Second-order conditions usually single it out.
	for i := range b.Samples {
		e.Evaluate(b.Samples[i].Q)
		b.Samples[i].Tangent = e.Unobstructed(b.Samples[i].Tangent, 1)
	}
	first := b.Samples[0]
	// Newton's method closes a shaky part only to about the square of the cut.
	if b.Dimension = len(first.Tangent); b.Dimension == b.Nullity || b.Dimension > 1 && !e.allReal(first, max(min(300*e.Cut()*e.Cut(), e.Model.Tolerance), 2*w.Gap())) {
		b.Dimension = max(len(e.realDirections(first)), 1)
	}
	b.Samples = slices.DeleteFunc(b.Samples, func(s Sample) bool { return len(s.Tangent) < b.Dimension })
	for i := range b.Samples {
		if s := &b.Samples[i]; len(s.Tangent) > b.Dimension {
			s.Tangent, b.Rough = nearest(s.Tangent, append(e.realDirections(*s), s.Tangent...), b.Dimension), true
		}
	}
	return b
}

// allReal reports whether long steps that mix every direction of a tangent
// close within the gap, in which case they all belong to the motion.
func (e *explorer) allReal(s Sample, gap float64) bool {
	pinned := closure.Pivots(s.Tangent)
	for range 2 {
		if e.Minimise(e.Moved(s.Q, e.randomDirection(s.Tangent), 0.25), pinned, closure.Local); e.Miss() > gap {
			return false
		}
	}
	return true
}

// realDirections returns one chord for each dimension of the motion at a
// sample: each walk holds still the leading variables of the walks before it.
func (e *explorer) realDirections(s Sample) (chords [][]float64) {
	var pinned []int
	rows := span.Transpose(s.Tangent, len(s.Q))
	var used span.Basis
	for failures := 0; failures < 4 && len(used) < len(s.Tangent) && e.ctx.Err() == nil; {
		var left span.Basis
		for _, weights := range used.Complement(len(s.Tangent)) {
			left = append(left, span.Combine(s.Tangent, weights))
		}
		w := e.walk(s.Q, e.randomDirection(left), pinned, walkLength)
		if w == nil || !w.Finite || w.Extent < e.Blur() {
			failures++
			continue
		}
		chord := e.Step(s.Q, w.At(0.03).Q)
		lead, _ := span.Largest(chord)
		if !used.Add(rows[lead], 1e-9) {
			failures++
			continue
		}
		chords, pinned, failures = append(chords, chord), append(pinned, lead), 0
	}
	return chords
}

// nearest returns a basis of the first few independent projections of the
// chords onto a space.
func nearest(space span.Basis, chords [][]float64, count int) (basis span.Basis) {
	for _, chord := range chords {
		outside := slices.Clone(chord)
		space.Reject(outside)
		if len(basis) < count {
			basis.Add(floats.SubTo(outside, chord, outside), 1e-6)
		}
	}
	return basis
}
