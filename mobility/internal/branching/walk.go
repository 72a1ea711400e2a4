package branching

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"linkwise/internal/numeric/lsq"
	"linkwise/internal/numeric/span"
	"linkwise/mobility/internal/threshold"
)

// A walk is the test of a finite motion: steps away from a pose, each closed
// again while as many variables are pinned as the motion should have freedoms.
// The pins keep it from slipping onto a lesser branch. Since the equations are
// analytic, a residual that stays zero along a general direction is zero in
// every direction, and one that grows anywhere is not zero near the start.

// Walk is a sequence of poses that leads away from one.
type Walk struct {
	Points []Point
	// Extent is the greatest distance from the first pose.
	Extent  float64
	Outcome Outcome
	// Steep reports that the residual grew as a high power of the length.
	Steep bool

	whole bool    // it went as far as was asked
	worst float64 // its greatest residual, with that of points that were not kept
}

// Outcome is what a walk shows.
type Outcome int

const (
	Undecided Outcome = iota
	Followed          // the loops stay closed
	Refuted           // they open, smoothly and far past the tolerance
)

// Point is one pose of a walk.
type Point struct {
	Q                []float64
	Length, Residual float64

	pinned   []int
	null     span.Basis // as the course had it
	firmness float64    // the least squared pivot of the Jacobian without them
}

// End returns the last point.
func (w *Walk) End() Point { return w.Points[len(w.Points)-1] }

// At returns the first point at least the given length along, or the last.
func (w *Walk) At(length float64) Point {
	for _, p := range w.Points {
		if p.Length >= length {
			return p
		}
	}
	return w.End()
}

// Residual returns the greatest residual up to a length.
func (w *Walk) Residual(length float64) (greatest float64) {
	for _, p := range w.Points {
		if p.Length <= length {
			greatest = max(greatest, p.Residual)
		}
	}
	return greatest
}

// steepAt reports whether the residual at a point is over a floor, and has risen as a high power.
func (w *Walk) steepAt(p Point, floor float64) bool {
	return p.Residual > floor && p.Residual > w.Residual(p.Length/2)*math.Pow(2, threshold.Steep)
}

// Reach returns how far the walk goes before its residual passes a bound.
func (w *Walk) Reach(bound float64) (length float64) {
	for _, p := range w.Points {
		if p.Residual > bound {
			break
		}
		length = p.Length
	}
	return length
}

// corrector closes a pose that a tangent has predicted, and so needs little damping.
var corrector = lsq.Options{MaxIterations: 40, InitialDamping: 1e-3, MinProgress: 0.05, Patience: 3, CostTolerance: 100 * threshold.RoundOff * threshold.RoundOff}

// course says where a walk goes.
type course struct {
	start, direction []float64
	// tangent spans the motion at the start. Its pivots are pinned, and chosen anew
	// as it turns. With none, the given columns are pinned, and stay so if several.
	tangent span.Basis
	pinned  []int
	length  float64
	// null is the null space at the start if that is more than the tangent space, as
	// it is where a part is shaky throughout; and otherwise nil.
	null span.Basis
	// uniform lets steps grow without bound where the motion is nearly linear, as
	// it is behind a screw.
	uniform bool
	// regular reports that the rank guarantees the motion, so a large mechanism need
	// not be taken the whole length.
	regular bool
}

// follow walks a course, and then the other way if that shows nothing.
func (e *explorer) follow(c course) *Walk {
	w := e.walk(c)
	if w.Outcome == Refuted || w.Outcome == Followed && !w.Steep {
		return w
	}
	c.direction = scaled(-1, c.direction)
	if back := e.walk(c); back.overrules(w) {
		return back
	}
	return w
}

// overrules reports whether a walk settles what one the other way left open. A residual
// that rose is put down to a singular pose only if this one goes the whole length without.
func (w *Walk) overrules(other *Walk) bool {
	return w.Outcome == Refuted || w.Outcome == Followed && !w.Steep && (!other.Steep || w.whole)
}

func (e *explorer) walk(c course) *Walk {
	slack, direction := threshold.Slack*e.Model.Tolerance, e.metric.unit(c.direction)
	if c.tangent != nil {
		c.pinned = e.Pivots(c.tangent)
	}
	e.Evaluate(c.start)
	w := &Walk{Points: []Point{{Q: c.start, Residual: e.ResidualNorm(), pinned: c.pinned, null: c.null}}}
	size, turned := threshold.FirstStep(threshold.OpeningStep, e.Model.Tolerance), true
	// turn takes the direction and the pins from the tangent at the last point.
	turn := func() {
		if c.tangent == nil && len(c.pinned) == 1 { // the chord is then the tangent
			c.pinned = e.Pivots(span.Basis{direction})
		}
		if turned || c.tangent == nil {
			return
		}
		if turned = true; c.null == nil {
			c.tangent = e.transport(w.End(), c.tangent)
		} else if here := e.persistent(w.End().Q); len(here.Tangent) == len(c.tangent) && len(here.null) == len(c.null) {
			c.tangent, c.null = here.Tangent, here.null
		} else {
			return
		}
		direction, c.pinned = e.metric.unit(span.Combine(c.tangent, c.tangent.Coordinates(direction))), e.Pivots(c.tangent)
	}
	most := threshold.MostSteps
	if c.regular {
		most = min(most, max(threshold.LeastSteps, threshold.WalkWork/len(c.start)))
	}
	for tries := 0; tries < most && size > threshold.ShortStep && e.ctx.Err() == nil; tries++ {
		last := w.End()
		// A residual that rises as a power is followed up, however small, since the direction
		// may be close to a lesser branch.
		rising := !c.regular && !c.uniform && w.steepAt(last, threshold.Refuted*threshold.RoundOff)
		if last.Length >= c.length && !rising || c.null != nil && e.work > threshold.WalkAfterSearch*threshold.SearchWork || last.Residual > threshold.Refuted*e.Model.Tolerance {
			break
		}
		q, firmness := e.Moved(last.Q, direction, size), last.firmness
		if c.null != nil {
			q = e.reduce(q, c.null, c.pinned, size).close(exact)
		} else if e.Solve(q, c.pinned, corrector).Iterations > 0 {
			firmness = e.Solver.Weakest(0)
		}
		step, residual := e.Step(last.Q, q), e.ResidualNorm()
		correction := e.metric.length(floats.AddScaledTo(make([]float64, len(step)), step, -size, direction)) / min(size, threshold.LongStep)
		// A step that ends beside a singular pose, or just outside a small circuit, may
		// close within the slack and yet have left the branch.
		jumped := residual > max(threshold.RoundOff, threshold.Gradual*last.Residual)
		if correction > threshold.Correction || jumped && (residual > slack || c.null == nil && e.firmness(q, c.pinned)*threshold.Beside < last.firmness) {
			size /= 2
			turn()
			continue
		}
		w.Points = append(w.Points, Point{q, last.Length + e.metric.length(step), residual, c.pinned, c.null, firmness})
		// A ball's steps are about its moving axes, so the chord is taken from this end.
		w.Extent, direction, turned = max(w.Extent, e.metric.length(e.Step(c.start, q))), e.metric.unit(scaled(-1, e.Step(q, last.Q))), false
		if correction > threshold.Correction/2 {
			turn()
		} else if size *= threshold.StepGrowth; !c.uniform {
			size = min(size, threshold.LongStep)
		}
	}
	e.judge(w, c, size <= threshold.ShortStep && w.End().Length < c.length)
	return w
}

// judge sets a walk's outcome. One that stalled met a cusp or a singular pose.
func (e *explorer) judge(w *Walk, c course, stalled bool) {
	tolerance, end := e.Model.Tolerance, w.End()
	w.whole, w.worst = end.Length >= c.length, w.Residual(end.Length)
	w.Steep = slices.ContainsFunc([]Point{w.At(threshold.Followed), w.At(c.length), end}, func(p Point) bool { return w.steepAt(p, tolerance/threshold.Refuted) })
	switch reach := w.Reach(threshold.Slack * tolerance); {
	case end.Residual > threshold.Refuted*tolerance && c.null == nil && !e.metSingularPose(w):
		w.Outcome = Refuted
	case w.Steep && !stalled && reach < end.Length, !c.regular && e.unexplained(w, reach):
	case reach >= threshold.Followed,
		// A small circuit uses up the steps, and a motion may end at a cusp.
		!stalled && reach == end.Length && reach > 0,
		stalled && w.Reach(tolerance) > threshold.CuspLength*e.SingularRadius() && w.Residual(threshold.BeforeCusp*reach) < threshold.RoundOff+threshold.Level*w.Residual(reach/2):
		w.Outcome = Followed
		if !c.uniform {
			last := w.At(min(reach, max(threshold.Followed, e.kept))).Length
			w.Points = slices.DeleteFunc(w.Points, func(p Point) bool { return p.Length > last })
		}
	}
}

// unexplained reports whether the residual, up to a length, rises by more than errors in
// the dimensions could make it. They act only as far as the loops that carry the load have
// moved, which may be far less than the length.
func (e *explorer) unexplained(w *Walk, length float64) bool {
	first := w.Points[0]
	return slices.ContainsFunc(w.Points, func(p Point) bool {
		rise := p.Residual - first.Residual
		if p.Length < length/2 || p.Length > length || rise <= threshold.Slack*threshold.RoundOff {
			return false
		}
		e.Evaluate(p.Q)
		return rise > threshold.Slack*e.Model.Tolerance*e.Sensitivity(e.Residual, e.Step(first.Q, p.Q))
	})
}

// metSingularPose reports whether the least pivot collapses anywhere in the second
// half of a walk. A step that ends beside a singular pose can leave the branch there,
// in a direction that leads nowhere.
func (e *explorer) metSingularPose(w *Walk) bool {
	var firmest float64
	for _, p := range w.Points {
		if p.Length < w.End().Length/2 {
			continue
		}
		firmness := e.firmness(p.Q, p.pinned)
		if firmest = max(firmest, firmness); firmness*threshold.Collapse <= firmest {
			return true
		}
	}
	return false
}

// firmness returns the least squared pivot of the Jacobian without the pinned columns.
func (e *explorer) firmness(q []float64, pinned []int) float64 {
	e.Evaluate(q)
	e.Solver.Factor(0, pinned)
	return e.Solver.Weakest(0)
}

// transport returns an orthonormal basis of the null vectors at a point that
// agree with the given steps in its pinned columns.
func (e *explorer) transport(p Point, steps [][]float64) (tangent span.Basis) {
	e.Evaluate(p.Q)
	e.Solver.Factor(0, p.pinned)
	image := make([]float64, len(e.Residual))
	for _, step := range span.Copy(steps) {
		e.Solver.Refine(step, nil, 3)
		tangent.Add(step, 0)
		if e.Jacobian.Mul(image, step); span.Length(image) > e.RankTolerance()*span.Length(step) && p.Residual <= e.Model.Tolerance {
			// The pinned columns have ceased to be pivots.
			if vectors := e.Spectrum(p.Q).Vectors; len(vectors) >= len(steps) {
				return vectors[:len(steps)]
			}
			e.Solver.Factor(0, p.pinned)
		}
	}
	return tangent
}

// generalDirection returns a step in a space whose pivots all move, so that
// every direction of the space is put to the test.
func (e *explorer) generalDirection(space span.Basis) []float64 {
	pivots := e.Pivots(space)
	rates := make([]float64, len(pivots))
	for i := range rates {
		rates[i] = math.Copysign(threshold.LeastRate+e.rng.Float64(), e.rng.NormFloat64())
	}
	return withPivots(space, pivots, rates)
}

// withPivots returns a step in a space whose pivots are in the given proportion,
// and whose largest entry has size one.
func withPivots(space span.Basis, pivots []int, rates []float64) []float64 {
	columns := span.Zeros(len(space), len(pivots))
	for i, step := range space {
		for k, pivot := range pivots {
			columns[i][k] = -step[pivot]
		}
	}
	step := span.Combine(space, lsq.DenseStep(columns, rates, 0, nil))
	normalise(step)
	return step
}
