package freedom

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"linkwise/internal/numeric/span"
	"linkwise/mobility/internal/closure"
)

// The dimension of a branch, and its tangents, where a part may be shaky.

// describe measures the branch that a walk follows from a pose of the given nullity.
func (e *explorer) describe(w *Walk, nullity int) Branch {
	var poses [][]float64
	for _, share := range []float64{0.25, 0.6, 1} {
		poses = append(poses, slices.Clone(w.At(share*w.End().Length).Q))
	}
	b := e.measure(w, poses, nullity)
	if e.exact && b.Dimension > 1 && b.Dimension == b.Nullity && w.Gap() > 10*closure.RoundOff {
		// The walk may have kept to a valley between branches, where the gap is
		// small because one of the directions in it hardly moved.
		beyond, steep := e.climb(b.Samples[0])
		if b.Steep = steep; beyond != nil {
			narrower := e.measure(w, beyond, nullity)
			narrower.Steep = narrower.Dimension == b.Dimension
			return narrower
		}
	}
	return b
}

// climb takes ever longer steps that mix every direction of a tangent, and
// reports whether any opens a gap as a high power of its length, which rounding
// does not. It also returns the closed poses next to those that pass the tolerance.
func (e *explorer) climb(s Sample) (beyond [][]float64, steep bool) {
	const stride, strides, leastPower = 0.125, 12, 2.7
	pinned, limit := closure.Pivots(s.Tangent), slack*e.Model.Tolerance
	for try := 0; try < 8 && len(beyond) < 3 && e.ctx.Err() == nil; try++ {
		q, direction := s.Q, e.randomDirection(s.Tangent)
		var gaps []float64
		for n := 1; n <= strides; n++ {
			before := q
			q = e.Moved(q, direction, stride)
			e.Solve(q, pinned, closure.Local)
			// A gap that leaps is the edge of the workspace, and shows nothing.
			if gaps = append(gaps, e.ResidualNorm()); n > 3 && gaps[n-1] > 30*max(gaps[n-2], 10*closure.RoundOff) {
				break
			}
			direction = scaled(1/stride, e.Step(before, q))
			rising := n >= 4 && gaps[n-1] > 100*closure.RoundOff && gaps[n-1] > gaps[n/2-1]*math.Pow(float64(n)/float64(n/2), leastPower)
			if steep = steep || rising; !rising || gaps[n-1] < limit {
				continue
			}
			if e.Solve(q, nil, closure.Quick); e.ResidualNorm() <= e.Model.Tolerance {
				beyond = append(beyond, q)
			}
			break
		}
	}
	return beyond, steep
}

// measure finds the dimension and the tangents of a walk's branch at some of its poses.
func (e *explorer) measure(w *Walk, poses [][]float64, nullity int) Branch {
	b := Branch{Walk: w, Nullity: len(e.Q) + 1}
	for _, q := range poses {
		spectrum := e.Spectrum(q)
		if spectrum.Below(e.RankTolerance()/100) != nullity && w.Extent > e.SingularRadius() {
			spectrum, _ = e.Snap(q)
		}
		// A sample that fell on a singular pose says nothing of the branch, whose
		// rank is nowhere lower than where it starts.
		null := spectrum.Vectors[:max(1, min(nullity, spectrum.Below(e.RankTolerance())))]
		if len(null) < b.Nullity {
			b.Nullity, b.Samples = len(null), nil
		}
		if len(null) == b.Nullity {
			b.Samples = append(b.Samples, Sample{q, null})
		}
	}
	b.Dimension = b.Nullity
	if b.Nullity == 1 || len(e.Q)-b.Nullity == len(e.Residual) || e.allReal(b.Samples[0], max(10*closure.RoundOff, 2*w.Gap())) {
		return b
	}
	// Some part is shaky all along. Second-order conditions usually single it out.
	for i := range b.Samples {
		e.Evaluate(b.Samples[i].Q)
		b.Samples[i].Tangent = e.Unobstructed(b.Samples[i].Tangent, 1)
	}
	first := b.Samples[0]
	// Newton's method closes a shaky part only to about the square of the cut.
	if b.Dimension = len(first.Tangent); b.Dimension == b.Nullity || b.Dimension > 1 && !e.allReal(first, max(min(300*e.RankTolerance()*e.RankTolerance(), e.Model.Tolerance), 2*w.Gap())) {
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
		if e.Solve(e.Moved(s.Q, e.randomDirection(s.Tangent), 0.25), pinned, closure.Local); e.ResidualNorm() > gap {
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
		if w == nil || !w.Finite || w.Extent < e.SingularRadius() {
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
