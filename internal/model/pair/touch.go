package pair

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"linkwise/internal/model/curve"
	"linkwise/internal/numeric/lsq"
	"linkwise/internal/numeric/span"
	"linkwise/joints/geometry"
)

// Where two curves come nearest to touching.

// placement is a contact's second feature in the plane of its first.
type placement struct {
	*Contact
	origin, turn complex128
	// size turns an angle between the tangents into a length.
	size float64
}

func (c *Contact) place(pose geometry.Pose) placement {
	turn := cmplx.Rect(1, math.Atan2(pose.Y.Z-pose.Z.Y, pose.Y.Y+pose.Z.Z))
	return placement{c, complex(pose.Origin.Y, pose.Origin.Z), turn, cmp.Or(c.Extent()/4, 1)}
}

// miss returns the distance between the two frames and the angle, as a length.
func (p placement) miss(first, second curve.Frame) []float64 {
	gap := first.Point - p.origin - p.turn*second.Point
	return []float64{real(gap), imag(gap), p.size * cmplx.Phase(first.Tangent/(p.turn*second.Tangent))}
}

func (p placement) missAt(q []float64) float64 {
	return span.Length(p.miss(p.Frame(0, q), p.Frame(1, q)))
}

// guesses returns the variables at the few places where the curves are nearest to
// touching, as far as their samples show, and the nearest first.
func (p placement) guesses() [][]float64 {
	const most, mostPairs = 4, 100_000
	lead := 0 // the curve that is gone along
	if first, second := p.Curves[0].Kind, p.Curves[1].Kind; first == curve.Line || first == curve.Circle && second == curve.Profile {
		lead = 1
	}
	var all [][]float64
	var misses []float64
	samples := p.Curves[lead].Samples()
	for _, sample := range samples {
		q := []float64{0, 0}
		for _, own := range p.Curves {
			if own.Free {
				q = append(q, own.Radius)
			}
		}
		q[lead] = sample.At
		f := p.Frame(lead, q)
		point, tangent := (f.Point-p.origin)/p.turn, f.Tangent/p.turn
		if lead == 1 {
			point, tangent = p.origin+p.turn*f.Point, p.turn*f.Tangent
		}
		switch other := p.Curves[1-lead]; other.Kind {
		case curve.Circle:
			q[1-lead] = cmplx.Phase(tangent)
		case curve.Line:
			q[1-lead] = real(point)
		default:
			least, others := math.Inf(1), other.Samples()
			for i := 0; i < len(others); i += 1 + len(others)*len(samples)/mostPairs {
				gap, bend := others[i].Point-point, (others[i].Tangent*complex(p.Sense(1-lead), 0)-tangent)*complex(p.size, 0)
				if square := real(gap*cmplx.Conj(gap) + bend*cmplx.Conj(bend)); square < least {
					least, q[1-lead] = square, others[i].At
				}
			}
		}
		all, misses = append(all, q), append(misses, p.missAt(q))
	}
	var dips []int
	for i, miss := range misses {
		if miss <= misses[max(0, i-1)] && miss <= misses[min(len(misses)-1, i+1)] {
			dips = append(dips, i)
		}
	}
	slices.SortStableFunc(dips, func(a, b int) int { return cmp.Compare(misses[a], misses[b]) })
	guesses := [][]float64{}
	for _, i := range dips[:min(most, len(dips))] {
		guesses = append(guesses, all[i])
	}
	return append(guesses, all[0])[:max(1, len(guesses))]
}

// touching is the least-squares problem of bringing the two frames together.
type touching struct {
	placement
	q, step, trial []float64
}

func (t *touching) Cost() float64 { return math.Pow(t.missAt(t.q)/t.size, 2) }
func (t *touching) Accept()       { t.q = t.trial }
func (t *touching) Reject()       {}

func (t *touching) Step(damping float64) lsq.Step {
	frames := [2]curve.Frame{t.Frame(0, t.q), t.Frame(1, t.q)}
	columns := make([][]float64, len(t.q))
	for side, f := range frames {
		tangent, sign := f.Tangent, 1.0
		if side == 1 {
			tangent, sign = -t.turn*tangent, -1
		}
		if columns[side] = []float64{f.Travel * real(tangent), f.Travel * imag(tangent), sign * t.size * f.Turn}; t.Curves[side].Free {
			columns[t.RadiusAt(side)] = []float64{t.Sense(side) * imag(tangent), -t.Sense(side) * real(tangent), 0}
		}
	}
	t.step = lsq.DenseStep(columns, t.miss(frames[0], frames[1]), damping/(t.size*t.size), nil)
	return lsq.Step{Fraction: 1, Negligible: span.Length(t.step) < 1e-14}
}

func (t *touching) Try(fraction float64) float64 {
	t.trial = slices.Clone(t.q)
	for i, v := range t.Variables() {
		if t.trial[i] += fraction * t.step[i]; v.Domain != nil {
			t.trial[i] = max(v.Domain[0], min(v.Domain[1], t.trial[i]))
		}
	}
	return math.Pow(t.missAt(t.trial)/t.size, 2)
}

// Fit implements [Pair].
func (c *Contact) Fit(pose geometry.Pose) (q []float64) {
	p := c.place(pose)
	for _, guess := range p.guesses() {
		t := &touching{placement: p, q: guess}
		lsq.Solve(t, lsq.Options{MaxIterations: 40, InitialDamping: 1e-3, MinProgress: 0.01, Patience: 3, CostTolerance: 1e-30})
		if q == nil || p.missAt(t.q) < p.missAt(q)-1e-9*p.size {
			q = t.q
		}
	}
	return q
}

// Miss returns about how far the curves are from touching, on their side and with the
// radii as guessed, when the second feature has a pose in the first's frame.
func (c *Contact) Miss(pose geometry.Pose) float64 {
	p := c.place(pose)
	return p.missAt(p.guesses()[0])
}
