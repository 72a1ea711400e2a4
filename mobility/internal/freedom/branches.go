package freedom

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"linkwise/internal/numeric/span"
	"linkwise/internal/numeric/sparse"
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
	// Steep reports that some steps open a gap as a high power of their length,
	// but never past the tolerance. The dimension may then be too great.
	Steep bool
}

// Strained reports whether the branch's gap passes a tolerance, or is on its way to.
func (b Branch) Strained(tolerance float64) bool { return b.Steep || b.Walk.Gap() > tolerance }

// Sample is an ordinary pose of a branch, with the steps that follow the branch.
type Sample struct {
	Q       []float64
	Tangent span.Basis
}

// explore finds the branches through a closed pose, whose spectrum is given.
// A snapped pose stands for everything within its blur.
func (e *explorer) explore(q []float64, spectrum sparse.Spectrum, snapped bool) Local {
	null := span.Basis(spectrum.Vectors[:spectrum.Below(e.RankTolerance())])
	local := Local{Spectrum: spectrum, Instantaneous: len(null)}
	if len(null) == 0 {
		return local
	}
	e.Evaluate(q)
	e.exact = e.ResidualNorm() <= closure.RoundOff && spectrum.Values[len(null)-1] < 100*closure.RoundOff
	var suspect []Branch
	// follow reports whether the walk found the whole of the solution set, which
	// lies in a manifold with the null space's dimension.
	follow := func(w *Walk) bool {
		switch {
		case w == nil:
		case !w.Finite || snapped && w.Extent < e.SingularRadius():
			if local.Stalled == nil || w.Extent > local.Stalled.Extent {
				local.Stalled = w
			}
		case e.familiar(q, w, local.Branches):
		default:
			branch := e.describe(w, len(null))
			// A motion that fills the null space of an exact pose is smooth, and closes exactly.
			if e.exact && len(null) > 1 && branch.Dimension == len(null) && branch.Strained(e.Model.Tolerance) {
				suspect, local.Stalled = []Branch{branch}, w
				break
			}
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
	if len(local.Branches) == 0 {
		local.Branches = suspect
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
		return below(travel, e.SingularRadius()/10)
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
