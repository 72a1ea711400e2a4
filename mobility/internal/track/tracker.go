package track

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"linkwise/internal/numeric/span"
)

// Step control. A branch can only be lost where the Jacobian, less the lead
// column, is nearly singular, and there one of its pivots is small. No step goes
// more than half way to where any pivot is heading for zero, so the tracker
// slows down before two branches come close, however straight its own is.

const (
	maxStepSize = 0.2
	minStepSize = 1e-9
	// maxTurn bounds the change of direction in one step, in radians.
	maxTurn = 0.3
	// maxResidual is the residual norm, in tolerances, at which the path ends.
	maxResidual = 3
	// stepCorrection bounds the corrector's move, as a share of the step.
	stepCorrection = 0.02
	// pivotError bounds the error of a pivot's linear prediction, as a share of the pivot.
	pivotError = 0.25
	// dampingMargin is how far a pivot must exceed √damping, which a null direction gives.
	dampingMargin = 30
	// differenceStep is the step of a one-sided finite difference.
	differenceStep = 1e-6
)

// knot is a solved pose from which a step starts. Its velocity points the way
// of travel, and has a lead entry of size one.
type knot struct {
	Point
	stage          int
	lead           int
	pivots, slopes []float64
	residual       float64
}

// newKnot returns the knot at a closed pose, heading roughly the given way.
func (c *Curve) newKnot(q, tangent []float64) *knot {
	k := &knot{Point: c.NewPoint(), stage: c.Stage, pivots: make([]float64, len(q)), slopes: make([]float64, len(q))}
	copy(k.Q, q)
	copy(k.V, tangent)
	var size float64
	k.lead, size = c.Lead(k.V)
	floats.Scale(1/size, k.V)
	c.Evaluate(k.Q)
	k.residual = c.ClosureNorm()
	c.solveRates(k.Point, k.lead)
	c.Solver.Pivots(k.pivots)

	c.Advance(c.scratch.Q, k.Q, k.V, differenceStep)
	c.pivotsAt(k.slopes, c.scratch.Q, k.lead)
	floats.Sub(k.slopes, k.pivots)
	floats.Scale(1/differenceStep, k.slopes)
	return k
}

func (c *Curve) pivotsAt(dst, q []float64, lead int) {
	c.Evaluate(q)
	c.pivots(dst, lead)
}

// pivots fills dst with the pivots at the evaluated pose.
func (c *Curve) pivots(dst []float64, lead int) {
	c.pin[0] = lead
	c.Solver.Factor(c.rateDamping(), c.pin[:])
	c.Solver.Pivots(dst)
}

// reversed returns the knot heading the other way.
func (k *knot) reversed() *knot {
	back := &knot{Point{k.Q, slices.Clone(k.V), k.A}, k.stage, k.lead, k.pivots, slices.Clone(k.slopes), k.residual}
	floats.Scale(-1, back.V)
	floats.Scale(-1, back.slopes)
	return back
}

// significant reports whether a pivot is more than noise, or than the damping
// of a shaky direction.
func (c *Curve) significant(pivot float64) bool {
	return pivot > max(c.RankTolerance(), dampingMargin*math.Sqrt(c.rateDamping()))
}

// singularityDistance returns how far the nearest zero of any pivot lies, by its slope,
// ahead of the knot and behind it.
func (c *Curve) singularityDistance(k *knot) (ahead, behind float64) {
	ahead, behind = math.Inf(1), math.Inf(1)
	for i, slope := range k.slopes {
		switch {
		case !c.significant(k.pivots[i]):
		case slope < 0:
			ahead = min(ahead, -k.pivots[i]/slope)
		case slope > 0:
			behind = min(behind, k.pivots[i]/slope)
		}
	}
	return ahead, behind
}

// maxStep returns the longest step that the knot's speed and curvature allow.
// A slide that is far out may take steps in proportion to its distance.
func (c *Curve) maxStep(k *knot) float64 {
	var speed, curvature float64
	for i, v := range c.Model.Variables {
		weight := 1.0
		if !v.Angle && v.Follows == nil {
			weight = max(1, math.Abs(k.Q[i])/c.Scale[i])
		}
		speed, curvature = max(speed, math.Abs(k.V[i])/weight), max(curvature, math.Abs(k.A[i]))
	}
	return min(maxStepSize/speed, maxTurn/curvature)
}

func (k *knot) taylor() *segment {
	half := make([]float64, len(k.A))
	return &segment{base: k.Q, stage: k.stage, lead: k.lead, terms: [][]float64{k.V, floats.ScaleTo(half, 0.5, k.A)}}
}

// predictCorrect predicts the pose at s on a segment and closes it. It returns the pose
// and the cubic term that reaches it, or nil if the prediction was off by more
// than the given share of s.
func (c *Curve) predictCorrect(g *segment, s, maxCorrection float64) (q, cubic []float64) {
	q = make([]float64, len(g.base))
	c.predict(q, g, s)
	if !c.correct(q, g.lead) {
		return nil, nil
	}
	if c.Evaluate(q); !(c.ResidualNorm() <= maxResidual*c.Model.Tolerance) {
		return nil, nil
	}
	cubic = c.remainder(g.base, q, g.terms, s)
	allowed := maxCorrection * s
	if c.shaky() {
		allowed += c.SingularRadius() / 10
	}
	if _, largest := span.Largest(cubic); largest*s*s*s > allowed {
		return nil, nil
	}
	return q, cubic
}

// Tracker yields the pieces of a curve in one direction.
type Tracker struct {
	curve    *Curve
	first    *Piece
	knot     *knot
	stepSize float64
	// MaxResidual is the greatest residual norm at the end of any piece so far.
	MaxResidual float64
}

// Next returns the next piece, or false if the curve goes no further.
func (t *Tracker) Next() (Piece, bool) {
	if first := t.first; first != nil {
		t.first = nil
		return *first, true
	}
	c, k := t.curve, t.knot
	if k == nil {
		return Piece{}, false
	}
	c.Stage = k.stage
	ahead, behind := c.singularityDistance(k)
	if ahead < singularityRange*c.spanScale() {
		if piece, far := c.spanSingularity(k, ahead); far != nil {
			t.knot, t.stepSize = far, piece.Length()/2
			return piece, true
		}
	}
	// A pivot that falls as x^(3/2) puts its zero at two thirds of the distance.
	if distance := 1.5 * ahead; distance < cuspRange && distance > cuspRange/4 && !c.shaky() {
		if piece, far := c.spanCusp(k, distance, nil); far != nil {
			t.knot, t.stepSize = far, ahead/2
			return piece, true
		}
	}
	g := k.taylor()
	for t.stepSize = min(2*t.stepSize, c.maxStep(k), ahead/2, behind); t.stepSize > minStepSize; t.stepSize /= 2 {
		q, cubic := c.predictCorrect(g, t.stepSize, stepCorrection)
		if q == nil {
			continue
		}
		if c.pivots(c.step, k.lead); !c.pivotsAsPredicted(k, c.step, t.stepSize) {
			continue
		}
		if g.terms = append(g.terms, cubic); c.holdsSpins {
			c.removeSpinDrift(q, g, t.stepSize)
		}
		g.polynomial(c.scratch.V, t.stepSize, 1)
		t.knot = c.newKnot(q, c.scratch.V)
		g.flat = !c.shaky() && min(slices.Min(k.pivots), slices.Min(t.knot.pivots)) < c.RankTolerance()
		t.MaxResidual = max(t.MaxResidual, t.knot.residual)
		if !c.HasBalls() && !c.shaky() && !g.flat {
			g.raiseToQuintic(t.knot, t.stepSize)
		}
		return Piece{segment: g, To: t.stepSize}, true
	}
	t.knot = nil
	return Piece{}, false
}

// raiseToQuintic raises a cubic segment to the quintic that also has the derivatives of
// the knot at its end, from which one Newton step solves any pose between.
func (g *segment) raiseToQuintic(end *knot, length float64) {
	fourth, fifth := make([]float64, len(end.V)), make([]float64, len(end.V))
	speed := math.Abs(end.V[g.lead])
	leadAcceleration := end.A[g.lead] / end.V[g.lead]
	for i, v := range end.V {
		c1, c2, c3 := g.terms[0][i], g.terms[1][i], g.terms[2][i]
		// What the cubic misses of the two derivatives, by the segment's parameter.
		slope := (v/speed - c1 - length*(2*c2+3*length*c3)) / (length * length)
		curve := ((end.A[i]-leadAcceleration*v)/(speed*speed) - 2*c2 - 6*length*c3) / (2 * length)
		g.terms[2][i] += curve - 4*slope
		fourth[i], fifth[i] = (7*slope-2*curve)/length, (curve-3*slope)/(length*length)
	}
	g.terms = append(g.terms, fourth, fifth)
}

// removeSpinDrift corrects the end q of a cubic segment so that it arrives without idle
// spin. A spin is held as a rate, so closing the loops does not see it drift.
func (c *Curve) removeSpinDrift(q []float64, g *segment, length float64) {
	c.predict(c.scratch.Q, g, length-differenceStep)
	arriving := c.Step(c.scratch.Q, q)
	floats.ScaleTo(c.scratch.V, 1/differenceStep, arriving)
	c.solveRates(c.scratch, g.lead)
	floats.AddScaled(c.scratch.V, -1/differenceStep, arriving)
	c.Advance(q, c.Q, c.scratch.V, length/3)
	c.correct(q, g.lead)
	g.terms[2] = c.remainder(g.base, q, g.terms[:2], length)
}

// remainder returns the cubic term that takes a quadratic step to q at s.
func (c *Curve) remainder(base, q []float64, terms [][]float64, s float64) []float64 {
	cubic := c.Step(base, q)
	floats.AddScaled(cubic, -s, terms[0])
	floats.AddScaled(cubic, -s*s, terms[1])
	floats.Scale(1/(s*s*s), cubic)
	return cubic
}

// pivotsAsPredicted reports whether the pivots after a step are near what the knot's
// slopes predict. If not, the step may have passed a near singularity.
func (c *Curve) pivotsAsPredicted(k *knot, pivots []float64, stepSize float64) bool {
	for i, pivot := range pivots {
		if before := k.pivots[i]; c.significant(before) && math.Abs(pivot-before-stepSize*k.slopes[i]) > pivotError*before {
			return false
		}
	}
	return true
}
