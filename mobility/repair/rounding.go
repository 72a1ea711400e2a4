package repair

import (
	"fmt"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"linkwise/internal/numeric/span"
	"linkwise/internal/text/words"
	"linkwise/mobility/internal/closure"
	"linkwise/mobility/internal/freedom"
	"linkwise/mobility/internal/threshold"
)

// Data that is rounded more coarsely than the tolerance allows. An analysis at a
// coarse tolerance is dear, so it is made only to confirm what a probe has found.

// coarsest is the greatest tolerance that is offered for rounded data: about
// three digits.
const coarsest = 2e-3

// roundedData finds the least round tolerance at which the mechanism would
// assemble, or move more.
func (e *diagnoser) roundedData() []Slip {
	const untested = "Whether the data is rounded more coarsely than the tolerance allows was not settled, which would be too much work."
	gap, nearness, cost := e.Gap, e.Gap, 0
	if e.Assembled {
		// Only an equation that repeats others can be spoilt by rounding. It then
		// leaves a small singular value, or a shaky direction.
		kept := e.analysis.Evidence.SmallestKept
		if nearness = 0; e.Finite() == e.Instantaneous {
			if kept == nil || *kept >= threshold.Rank(coarsest) {
				return nil
			}
			nearness = *kept / 10
		}
		if len(e.Q) > mostProbed {
			e.note(untested)
			return nil
		}
		// At the coarser tolerance the rank no longer guarantees the motion.
		gap, cost = e.gapOfFurtherMotion(), max((&component{parts: e.Parts}).cost(), (1+multipleZero)*len(e.Q))
		nearness = max(nearness, gap/threshold.Slack)
	}
	for _, tolerance := range []float64{1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, coarsest} {
		if tolerance <= max(nearness, e.model.Tolerance) || tolerance > threshold.Refuted*max(gap, nearness, e.model.Tolerance) {
			continue
		}
		if cost > analysisWork {
			e.note(untested)
			break
		}
		relaxed := e.model.Settled()
		relaxed.Tolerance = tolerance
		r, err := freedom.Analyze(e.ctx, relaxed, freedom.Drivers(e.model))
		if err == nil && r.Finite() <= e.Finite() && r.Finite() < r.Greatest() {
			break // its search ran out, as that of a coarser one would
		}
		if err != nil || !r.Assembled || e.Assembled && (r.Finite() <= e.Finite() || r.Largest().Strained(tolerance)) {
			continue
		}
		outcome := "assembles, and does not move"
		if r.Finite() > 0 {
			outcome = "moves, with " + words.Count(r.Finite(), "freedom")
		}
		text := fmt.Sprintf("The data may be rounded, to about %.0f digits, more coarsely than the tolerance allows. With tolerance: %s it %s.", math.Round(-math.Log10(tolerance)), words.Number(tolerance, 1), outcome)
		return []Slip{{Rounding, []string{}, tolerance, text}}
	}
	return nil
}

// gapOfFurtherMotion returns the least residual found on forcing some component to
// move with one freedom more than it has, or +Inf if none has a direction to spare.
func (e *diagnoser) gapOfFurtherMotion() float64 {
	freedoms := make([]int, len(e.Q)) // of each part, at its first variable
	for _, p := range e.Parts {
		freedoms[p.Variables[0]] = p.Least()
	}
	least := math.Inf(1)
	for _, c := range e.Graph.Components(nil, nil) {
		part, finite := e.Graph.Restrict(c, e.Q), 0
		for _, variable := range part.Variables {
			finite += freedoms[variable]
		}
		if len(c.Equations) > 0 && e.ctx.Err() == nil {
			least = min(least, probe(part.NewSystem(), part.Gather(e.Q), finite))
		}
	}
	return least
}

// probe forces a system along its weakest direction beyond its freedoms,
// and returns the least of the greatest residuals on a few such walks. Rounding
// leaves a small one all the way, and a singular pose only nearby.
func probe(s *closure.System, start []float64, finite int) float64 {
	// The first step is long, to leave a singular pose.
	const tries, steps, firstStep = 6, 10, 0.5
	rng, least := rand.New(rand.NewPCG(2014, 12)), math.Inf(1)
	weakAt := func(q []float64) (span.Basis, []float64) {
		s.Evaluate(q)
		spectrum := s.Solver.Smallest(threshold.Rank(coarsest))
		return spectrum.Vectors[:spectrum.Below(threshold.Rank(coarsest))], spectrum.Values
	}
	force := func(q, direction []float64, pinned []int, length float64) []float64 {
		_, size := span.Largest(direction)
		q = s.Moved(q, direction, length/size)
		s.Solve(q, pinned, closure.Local)
		return q
	}
	walk := func(direction []float64) float64 {
		fastest, _ := span.Largest(direction)
		last, q := start, force(start, direction, []int{fastest}, firstStep)
		gap, ceiling := s.ClosureNorm(), math.Inf(1)
		for range steps {
			if !(gap < min(least, coarsest)) {
				return math.Inf(1)
			}
			// Rounding leaves a singular value of one size throughout. One that grows from
			// nothing belongs to a self-stress that resists the walk.
			weak, values := weakAt(q)
			if len(weak) <= finite || values[finite] > ceiling {
				return math.Inf(1)
			}
			if math.IsInf(ceiling, 1) {
				ceiling = threshold.Refuted * max(values[finite], s.Model.Tolerance)
			}
			// The first vectors are the motion that is known, and the next leads across it.
			onwards := math.Copysign(threshold.LongStep, floats.Dot(weak[finite], s.Step(last, q)))
			last, q = q, force(q, weak[finite], s.Pivots(weak[:finite+1]), onwards)
			gap = max(gap, s.ClosureNorm())
		}
		return gap
	}
	first, _ := weakAt(start)
	for try := 0; try < tries && len(first) > finite; try++ {
		weights := make([]float64, len(first))
		for i := range weights {
			weights[i] = rng.NormFloat64()
		}
		least = min(least, walk(span.Combine(first, weights)))
	}
	return least
}
