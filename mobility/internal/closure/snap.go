package closure

import (
	"math"

	"linkwise/internal/numeric/lsq"
	"linkwise/internal/numeric/span"
	"linkwise/mobility/internal/threshold"
)

// Snap looks, within the singular radius of q, for a pose of lower rank that
// closes within the tolerance. That is the pose of the ideal mechanism whose
// dimensions were rounded, or the double root that Newton's method approaches
// only linearly. If there is one it replaces q. Snap returns the spectrum at q,
// and whether q moved.
func (s *System) Snap(q []float64) (Spectrum, bool) {
	spectrum := s.Spectrum(q)
	for weak := min(spectrum.Below(s.SingularRadius()), threshold.MostWeak); weak > spectrum.Below(s.RankTolerance()/threshold.Refuted); weak-- {
		// The small values of a long chain rise evenly, and are no sign of a singular pose.
		if weak < len(q) && (weak == len(spectrum.Values) || spectrum.Values[weak] < threshold.SpectralGap*spectrum.Values[weak-1]) {
			continue
		}
		d := &deflation{s: s, weak: weak, q: q, spectrum: spectrum}
		small := s.RankTolerance() * threshold.Insensitive
		lsq.Solve(d, lsq.Options{MaxIterations: 8, MinDamping: 1e-8, MinProgress: 0.19, Patience: 1, CostTolerance: small * small})
		_, moved := span.Largest(s.Step(q, d.q))
		if d.spectrum.Values[weak-1] < min(s.RankTolerance(), spectrum.Values[weak-1]/2) && moved <= s.SingularRadius() {
			copy(q, d.q)
			return d.spectrum, true
		}
	}
	return spectrum, false
}

// deflation is the least-squares problem of bringing the weakest singular values
// to zero, by a step along their own vectors that keeps the loops closed. Its
// cost is the square of the greatest of them.
type deflation struct {
	s    *System
	weak int

	q, trial        []float64
	spectrum, tried Spectrum
	weights         []float64
}

func (d *deflation) Cost() float64 { return math.Pow(d.spectrum.Values[d.weak-1], 2) }
func (d *deflation) Accept()       { d.q, d.spectrum = d.trial, d.tried }
func (d *deflation) Reject()       {}

func (d *deflation) Step(damping float64) lsq.Step {
	d.s.Evaluate(d.q)
	changes, action := d.s.Obstructions(d.spectrum.Vectors[:d.weak])
	d.weights = lsq.DenseStep(changes, action, damping, nil)
	return lsq.Step{Fraction: 1}
}

func (d *deflation) Try(fraction float64) float64 {
	s, free := d.s, span.Basis(d.spectrum.Vectors[:d.weak])
	if span.Length(d.weights) > 10*s.SingularRadius() {
		return math.Inf(1)
	}
	d.trial = s.Moved(d.q, span.Combine(free, d.weights), fraction)
	if s.Solve(d.trial, s.Pivots(free), Local); s.ResidualNorm() > s.Model.Tolerance {
		return math.Inf(1)
	}
	if d.tried = s.Spectrum(d.trial); len(d.tried.Values) < d.weak {
		return math.Inf(1)
	}
	return math.Pow(d.tried.Values[d.weak-1], 2)
}
