package freedom

import (
	"fmt"
	"slices"

	"linkwise/internal/numeric/span"
	"linkwise/internal/numeric/sparse"
	"linkwise/mobility/internal/closure"
)

// Mode sums up how one assembly mode moves.
type Mode struct {
	Finite, Instantaneous int
	// Locked lists the variables that are constant in it.
	Locked []int
}

// mode is a closed pose that stands for all those met that move like it.
type mode struct {
	Local
	q       []float64
	snapped bool
	outside bool // of some joint's limits
	// still lists the variables that no null vector changes. With the nullity
	// it tells, cheaply, whether a pose is worth exploring.
	still  []int
	locked []int
}

type modeSet []*mode

// add explores a closed pose, unless one like it is already there.
func (set *modeSet) add(a *assembler, q []float64) {
	if !a.affordable(q) {
		return
	}
	m := &mode{q: q}
	if a.result.Choice != AsDrawn {
		a.WrapAngles(q, a.Model.Start.Values)
	}
	var spectrum sparse.Spectrum
	if a.Evaluate(q); a.result.Choice == AsDrawn && a.ClosureNorm() <= closure.RoundOff && a.drawnExactly(q) {
		spectrum = a.Spectrum(q)
	} else {
		spectrum, m.snapped = a.snap(q)
	}
	null := spectrum.Vectors[:spectrum.Below(a.RankTolerance())]
	m.outside = a.Outside(q) >= 0
	m.still = below(speeds(a.Graph, []Sample{{q, null}}), threshold(a.Graph))
	for _, known := range *set {
		if known.Instantaneous == len(null) && slices.Equal(known.still, m.still) && (m.outside || !known.outside) {
			return
		}
	}
	m.Local = a.explore(q, spectrum, m.snapped)
	m.locked = below(speeds(a.Graph, m.Samples()), m.Threshold(a.Graph))
	*set = append(*set, m)
}

// mostNullWork bounds the square of the nullity times the number of variables,
// since the null space is dense.
const mostNullWork = 2e9

// affordable reports whether the null space at q can be worked out. If not, it
// ends the analysis.
func (a *assembler) affordable(q []float64) bool {
	if n := float64(len(q)); n*n*n > mostNullWork {
		a.Evaluate(q)
		a.Solver.Factor(0, nil)
		if k := a.Solver.Weak(a.RankTolerance() * a.RankTolerance()); float64(k)*float64(k)*n > mostNullWork {
			a.stop(fmt.Errorf("%s: about %d freedoms among %d variables are too many to analyse; analyse the mechanism in parts", a.Model.Source, k, len(q)))
		}
	}
	return a.ctx.Err() == nil
}

// drawnExactly reports whether the file's own numbers close at q, so that there
// is no rounding to see through.
func (a *assembler) drawnExactly(q []float64) bool {
	drawn, _ := a.Drawn()
	return slices.Equal(q, drawn) || span.Length(q) == 0
}

// snap moves q onto a singular pose within its blur, unless that would move a
// driver from where the hints hold it.
func (a *assembler) snap(q []float64) (sparse.Spectrum, bool) {
	trial := slices.Clone(q)
	spectrum, snapped := a.Snap(trial)
	if !snapped {
		return spectrum, false
	}
	for _, hint := range a.Model.Start.Values {
		moved := (trial[hint.Variable] - q[hint.Variable]) / a.Scale[hint.Variable]
		if slices.Contains(a.drivers, hint.Variable) && len(a.result.Released) == 0 && moved*moved > a.RankTolerance()*a.RankTolerance() {
			return a.Spectrum(q), false
		}
	}
	copy(q, trial)
	return spectrum, true
}

func below(values []float64, threshold float64) (indices []int) {
	for i, v := range values {
		if v <= threshold {
			indices = append(indices, i)
		}
	}
	return indices
}

func (set modeSet) mobile() bool {
	return slices.ContainsFunc(set, func(m *mode) bool { return m.Finite() > 0 })
}

// best returns the most mobile mode; among equals, the one in which most
// joints move, then one within the limits, then a regular one, then the first.
func (set modeSet) best() *mode {
	rank := func(m *mode) []int {
		outside := 0
		if m.outside {
			outside = 1
		}
		return []int{-m.Finite(), len(m.locked), outside, m.Instantaneous}
	}
	return slices.MinFunc(set, func(a, b *mode) int { return slices.Compare(rank(a), rank(b)) })
}

// others returns one of each kind of mode that moves differently from the best.
func (set modeSet) others(best *mode) (others []Mode) {
	met := modeSet{best}
	for _, m := range set {
		alike := func(known *mode) bool {
			return known.Finite() == m.Finite() && slices.Equal(known.locked, m.locked) &&
				(m.Finite() > 0 || known.Instantaneous == m.Instantaneous)
		}
		if !slices.ContainsFunc(met, alike) {
			met, others = append(met, m), append(others, Mode{m.Finite(), m.Instantaneous, m.locked})
		}
	}
	return others
}
