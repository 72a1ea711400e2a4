package homotopy

// Following one path: a Runge-Kutta predictor and Newton's corrector, with a
// step that keeps the first correction small.

import (
	"context"
	"math"
	"slices"
)

const (
	aimedCorrection = 5e-4 // of the first Newton step after a prediction
	worstCorrection = 1e-2 // beyond which the corrector may be on another path
	onPath          = 2e-6 // a Newton step this short leaves about its square
	leastStride     = 1e-13
	mostStrides     = 800
	// nearEnd is how much of a path may be left where it stalls, if it is to
	// count as running into a singular solution.
	nearEnd = 1e-5
)

// tracker holds the working memory for one path at a time.
type tracker struct {
	ctx      context.Context
	n        int
	evaluate Evaluator
	key      func(Point) []complex128
	solves   int

	value, jacobian []complex128
	matrix          factored
	slopes          [4][]complex128
	step, trial     []complex128
	// The path runs straight from start and level, by shift and rise.
	start, shift, level, rise []complex128
}

func newTracker(f Family) *tracker {
	n, columns := f.Unknowns, f.Unknowns+f.Parameters
	vector := func(size int) []complex128 { return make([]complex128, size) }
	return &tracker{
		n: n, evaluate: f.NewEvaluator(), key: f.Key, value: vector(n), jacobian: vector(n * columns), matrix: newFactored(n),
		slopes: [4][]complex128{vector(n), vector(n), vector(n), vector(n)}, step: vector(n), trial: vector(columns),
		start: vector(f.Parameters), shift: vector(f.Parameters), rise: vector(n),
	}
}

// travel carries a solution at the first level through the others in turn,
// and to the given parameters. The end has no point if it does not get there.
func (t *tracker) travel(from Point, parameters []complex128, levels ...[]complex128) End {
	p, reached := slices.Clone(from), 1.0
	for leg, next := range levels[1:] {
		if reached < 1 {
			return End{}
		}
		t.level = levels[leg]
		for i := range t.rise {
			t.rise[i] = next[i] - t.level[i]
		}
		for i, x := range p[t.n:] {
			t.start[i], t.shift[i] = x, parameters[i]-x
		}
		reached = t.track(p)
	}
	if reached < 1-nearEnd {
		return End{}
	}
	return t.settle(p, reached == 1)
}

// track moves p along the path as far as it can, and returns how far that is.
func (t *tracker) track(p Point) (reached float64) {
	if !t.slope(t.slopes[0], p, 0) {
		return 0
	}
	stride := min(0.1, 0.1/t.relative(t.slopes[0], p))
	for i := 0; i < mostStrides && reached < 1 && stride >= leastStride && t.ctx.Err() == nil; i++ {
		next := min(1, reached+stride)
		stride = next - reached
		first, ok := 0.0, t.predict(p, reached, stride)
		if ok {
			first, ok = t.correct(t.trial, next)
		}
		if !ok {
			stride /= 3
			continue
		}
		copy(p, t.trial)
		t.tangent(t.slopes[0])
		reached, stride = next, stride*min(3, 0.9*math.Pow(aimedCorrection/first, 0.2))
	}
	return reached
}

// linearise evaluates and factors the equations at a place on the path.
func (t *tracker) linearise(p Point, at float64) bool {
	for i := range t.shift {
		p[t.n+i] = t.start[i] + scale(at, t.shift[i])
	}
	t.solves++
	t.evaluate(p, t.value, t.jacobian)
	return t.matrix.factor(t.jacobian, len(p))
}

// tangent writes the path's direction where it was last linearised.
func (t *tracker) tangent(dst []complex128) {
	columns := t.n + len(t.shift)
	for i := range dst {
		dst[i] = t.rise[i]
		for k, d := range t.shift {
			dst[i] -= t.jacobian[i*columns+t.n+k] * d
		}
	}
	t.matrix.solve(dst)
}

func (t *tracker) slope(dst []complex128, p Point, at float64) bool {
	ok := t.linearise(p, at)
	if ok {
		t.tangent(dst)
	}
	return ok
}

// predict sets the trial point one stride on from p, whose slope is known.
func (t *tracker) predict(p Point, at, stride float64) bool {
	for k, share := range [...]float64{0.5, 0.5, 1} {
		for i, d := range t.slopes[k] {
			t.trial[i] = p[i] + scale(share*stride, d)
		}
		if !t.slope(t.slopes[k+1], t.trial, at+share*stride) {
			return false
		}
	}
	for i := range t.n {
		t.trial[i] = p[i] + scale(stride/6, t.slopes[0][i]+scale(2, t.slopes[1][i]+t.slopes[2][i])+t.slopes[3][i])
	}
	return true
}

// newton takes one step and returns its size, which is infinite if there is none.
func (t *tracker) newton(p Point, at float64) float64 {
	if !t.linearise(p, at) {
		return math.Inf(1)
	}
	for i := range t.step {
		t.step[i] = t.level[i] + scale(at, t.rise[i]) - t.value[i]
	}
	t.matrix.solve(t.step)
	size := t.relative(t.step, p)
	if !(size < 1) {
		return math.Inf(1)
	}
	for i, d := range t.step {
		p[i] += d
	}
	return size
}

// correct brings p onto the path, and returns the size of its first step.
func (t *tracker) correct(p Point, at float64) (first float64, ok bool) {
	first = t.newton(p, at)
	last := first
	for i := 0; i < 2 && last > onPath && first < worstCorrection; i++ {
		size := t.newton(p, at)
		if size > last/8 {
			return first, false
		}
		last = size
	}
	return first, last <= onPath
}

// settle runs Newton's method at the end of a path until rounding takes over.
func (t *tracker) settle(p Point, arrived bool) End {
	const sharp, blurred, quickSteps, mostSteps = 1e-12, 1e-5, 6, 60
	best, least, steps := slices.Clone(p), math.Inf(1), 0
	for ; steps < mostSteps && least > sharp; steps++ {
		size := t.newton(p, 1)
		if size >= least && least < blurred || math.IsInf(size, 1) {
			break
		}
		if size < least {
			least = size
			copy(best, p)
		}
	}
	if least > blurred {
		return End{}
	}
	// Unknowns can settle while what they stand for runs off to infinity.
	copy(p, best)
	t.newton(p, 1)
	noise := Distance(t.key(best), t.key(p))
	if !(noise < blurred) {
		return End{}
	}
	return End{best, !arrived || steps > quickSteps, noise}
}

// relative returns the greatest entry of a step, each over the size of its own
// unknown where that is large.
func (t *tracker) relative(step []complex128, p Point) (size float64) {
	for i, d := range step {
		size = max(size, Size(d)/(1+Size(p[i])/4))
	}
	return size
}
