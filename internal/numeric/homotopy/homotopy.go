// Package homotopy solves square systems of complex equations by continuation.
//
// The solutions of F(x, p) = c, over all levels c, are the graph of F, which is
// connected. So carrying one solution round loops of levels meets every other
// one at an ordinary level (monodromy), and each isolated solution of
// F(x, p) = 0, for any p, is the end of a path from one of those.
//
// Nothing here shows that every solution was met: that takes a separate count.
// Results depend only on the random source, and not on the number of cores.
package homotopy

import (
	"context"
	"math/rand/v2"
	"slices"
	"sync"

	"linkwise/internal/run/parallel"
	"linkwise/internal/run/progress"
	"linkwise/internal/run/work"
)

// Point holds the unknowns, and then the parameters.
type Point = []complex128

// Evaluator writes F at a point, and its derivatives by every entry of the
// point, row after row. It need not be safe for concurrent use.
type Evaluator func(at Point, value, jacobian []complex128)

// Family is an analytic map with as many equations as unknowns. The entries of
// a typical point should be about 1 in size.
type Family struct {
	Unknowns, Parameters int
	NewEvaluator         func() Evaluator
	// Sample returns a random point.
	Sample func(*rand.Rand) Point
	// Key returns numbers that are equal just when two points are one solution.
	Key func(Point) []complex128
}

// Fibre is the solutions of a family at random parameters and a random level.
type Fibre struct {
	family   Family
	level    []complex128
	points   []Point
	keys     [][]complex128
	trackers sync.Pool
}

// End is where a path arrives.
type End struct {
	Point Point
	// Singular reports that Newton's method converged slowly, as it does at a
	// multiple solution. The point is then good to half the digits or fewer.
	Singular bool
	// Noise is the [Distance] by which one more Newton step moves the point's key.
	Noise float64
}

// sameKey is the relative distance under which two regular solutions are one.
const sameKey = 1e-6

// Explore returns a fibre that it has grown until so many loops in a row
// brought nothing new. The meter stops it when the context or the budget ends.
func Explore(ctx context.Context, meter *work.Meter, family Family, rng *rand.Rand, patience int) *Fibre {
	f := &Fibre{family: family}
	f.trackers.New = func() any { return newTracker(family) }
	first := family.Sample(rng)
	f.level = f.levelAt(first)
	f.add(meter, first)
	for idle := 0; idle < patience; idle++ {
		before := len(f.points)
		if f.loop(ctx, meter, rng); len(f.points) > before {
			idle = -1
		}
	}
	return f
}

func (f *Fibre) levelAt(at Point) []complex128 {
	t := f.trackers.Get().(*tracker)
	defer f.trackers.Put(t)
	t.evaluate(at, t.value, t.jacobian)
	return slices.Clone(t.value)
}

func (f *Fibre) add(meter *work.Meter, p Point) {
	key := f.family.Key(p)
	meter.Spend(20 * len(f.keys))
	if !slices.ContainsFunc(f.keys, func(k []complex128) bool { return Distance(k, key) < sameKey }) {
		f.points, f.keys = append(f.points, p), append(f.keys, key)
		meter.Hold(int64(len(f.points)) * int64(16*(len(p)+len(key))))
	}
}

// loop carries every solution round one random triangle of levels, and brings
// in a few random points from their own levels.
func (f *Fibre) loop(ctx context.Context, meter *work.Meter, rng *rand.Rand) {
	const strangers = 4
	n := f.family.Unknowns
	parameters := f.points[0][n:]
	var starts [strangers]Point
	var levels [strangers][]complex128
	for i := range starts {
		starts[i] = f.family.Sample(rng)
		copy(starts[i][n:], parameters)
		levels[i] = f.levelAt(starts[i])
	}
	take := func(_ int, end End) {
		if end.Point != nil && !end.Singular && end.Noise < sameKey/100 {
			f.add(meter, end.Point)
		}
	}
	f.follow(ctx, meter, strangers, take, func(t *tracker, i int) End { return t.travel(starts[i], parameters, levels[i], f.level) })
	for done := 0; done < len(f.points); {
		waiting := f.points[done:]
		done = len(f.points)
		f.follow(ctx, meter, len(waiting), take, func(t *tracker, i int) End {
			return t.travel(waiting[i], parameters, f.level, levels[0], levels[1], f.level)
		})
	}
}

// Solve returns, for each set of parameters, the ends of the paths from the
// fibre to F = 0. Paths that diverge or fail are left out, and several may end
// at one singular solution.
func (f *Fibre) Solve(ctx context.Context, meter *work.Meter, parameters [][]complex128) [][]End {
	ends, size := make([][]End, len(parameters)), len(f.points)
	zero := make([]complex128, f.family.Unknowns)
	f.follow(ctx, meter, size*len(parameters), func(i int, end End) {
		if end.Point != nil {
			ends[i/size] = append(ends[i/size], end)
			meter.Hold(int64(i) * int64(16*len(end.Point)))
		}
	}, func(t *tracker, i int) End { return t.travel(f.points[i%size], parameters[i/size], f.level, zero) })
	return ends
}

// follow runs paths on every core, and passes their ends to take in order.
func (f *Fibre) follow(ctx context.Context, meter *work.Meter, paths int, take func(int, End), path func(*tracker, int) End) {
	type outcome struct {
		End
		solves int
	}
	n, columns := f.family.Unknowns, f.family.Unknowns+f.family.Parameters
	err := parallel.InOrder(progress.Mute(ctx), "", paths, func(ctx context.Context, i int) (outcome, error) {
		t := f.trackers.Get().(*tracker)
		defer f.trackers.Put(t)
		t.ctx, t.solves = ctx, 0
		end := path(t, i)
		return outcome{end, t.solves}, ctx.Err()
	}, func(i int, o outcome) error {
		meter.Spend(o.solves * n * columns * (60 + n))
		take(i, o.End)
		return nil
	})
	if err != nil {
		meter.Fail(err)
	}
}
