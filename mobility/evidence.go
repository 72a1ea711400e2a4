package mobility

import (
	"math"

	"linkwise/mobility/internal/freedom"
)

// What a verdict rests on.

func evidence(r *freedom.Result) Evidence {
	g := r.Graph
	e := Evidence{
		Tolerance: g.Model.Tolerance, Size: g.Size, Gap: r.Gap, Pose: poseChoice(r),
		Starts: r.Starts, Closed: r.Closed, RankCut: g.RankTolerance(), Singular: r.Singular(), Steps: []Step{},
	}
	e.Unknowns, e.Equations = equations(r)
	if !r.Assembled {
		return e
	}
	k, values := r.Instantaneous, r.Spectrum.Values
	if e.Rank = e.Unknowns - k; k > 0 {
		e.LargestDropped = &values[k-1]
	}
	if k < len(values) {
		e.SmallestKept = &values[k]
	}
	switch {
	case r.Finite() > 0:
		for _, length := range []float64{0.01, 0.1, 0.5, math.Inf(1)} {
			p := r.Branches[0].Walk.At(length)
			if n := len(e.Steps); n == 0 || e.Steps[n-1].Length < p.Length {
				e.Steps = append(e.Steps, Step{p.Length, p.Gap})
			}
		}
	case k > 0:
		lengths := []float64{0.025, 0.05, 0.1, 0.2}
		for i, gap := range r.Strain(lengths) {
			e.Steps = append(e.Steps, Step{lengths[i], gap})
		}
	}
	return e
}

func poseChoice(r *freedom.Result) string {
	switch {
	case !r.Assembled:
		return "the nearest miss of the search"
	case r.Choice == freedom.AsDrawn:
		return "as drawn"
	case r.Choice == freedom.NearSketch:
		return "the closed pose nearest the sketch"
	case r.Choice == freedom.NearHints:
		return "the closed pose nearest the start hints"
	case r.Finite() > 0:
		return "a regular pose of the most mobile assembly mode found by search"
	default:
		return "found by search, which met no assembly mode that moves"
	}
}
