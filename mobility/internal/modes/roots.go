package modes

// The complex solutions, block by block.

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"linkwise/internal/numeric/homotopy"
	"linkwise/internal/run/progress"
	"linkwise/internal/run/work"
)

// mostRoots bounds the solutions that are followed. Each dyad doubles them.
const mostRoots = 5000

// ErrTooMany reports that the solutions are too many to list.
var ErrTooMany = fmt.Errorf("there are over %d complex solutions, which are too many to list", mostRoots)

// root is a complex solution, to within some multiple of the tolerance.
type root struct {
	values []complex128 // of every unknown
	key    []complex128 // of the blocks so far
	// accuracy bounds the distance of the key from the truth.
	accuracy float64
	// rough reports that some condition misses by more than rounding explains.
	rough bool
}

// The accuracies of a root of ordinary size, and of a multiple one.
const regularAccuracy, singularAccuracy = 1e-7, 2e-4

// imaginary returns how far a root is from being real.
func (r *root) imaginary() (size float64) {
	for _, z := range r.key {
		size = max(size, math.Abs(imag(z)))
	}
	return size
}

// include appends a root to those that differ from it.
func include(roots []root, r root) []root {
	for i := range roots {
		if homotopy.Distance(roots[i].key, r.key) <= max(r.accuracy, roots[i].accuracy) {
			return roots
		}
	}
	return append(roots, r)
}

// attempt is a way to look for the roots.
type attempt struct {
	// patience is the number of fruitless loops after which a fibre is taken as full.
	patience int
	// stretch starts from other lengths, and twist from other angles too.
	stretch, twist bool
	merge          bool // solves everything as one block
}

// attempts are made in turn, while some solutions are missing.
var attempts = []attempt{
	{patience: 3},
	{patience: 4, stretch: true},
	{patience: 5, merge: true},
	{patience: 6, stretch: true, twist: true},
	{patience: 8, stretch: true},
}

// roots returns the distinct solutions that an attempt finds.
func (l *linkage) roots(ctx context.Context, meter *work.Meter, blocks []*block, how attempt) []root {
	rng := rand.New(rand.NewPCG(1993, uint64(how.patience)))
	if how.merge {
		blocks = l.merged()
	}
	task := progress.Start(ctx, "Following paths to the complex solutions", len(blocks))
	roots := []root{{values: make([]complex128, len(l.unknowns)), accuracy: regularAccuracy}}
	for _, b := range blocks {
		if how.stretch {
			// Twisting would spoil what makes repeated equations cheap.
			b = b.perturbed(rng, how.twist && b.rows() == len(b.own))
		}
		parameters := make([][]complex128, len(roots))
		for i, r := range roots {
			for _, u := range b.given {
				parameters[i] = append(parameters[i], r.values[u])
			}
		}
		ends := make([][]homotopy.End, len(roots))
		if len(b.own) > 0 && len(roots) > 0 {
			ends = homotopy.Explore(ctx, meter, l.family(b, rng), rng, how.patience).Solve(ctx, meter, parameters)
		}
		check := l.newEvaluator(b)
		var next []root
		for i, r := range roots {
			if len(b.own) == 0 {
				ends[i] = []homotopy.End{{Point: parameters[i]}}
			}
			var own []root
			for _, end := range ends[i] {
				if extended, ok := l.extend(r, b, end, check); ok {
					own = include(own, extended)
				}
			}
			if next = append(next, own...); len(next) > mostRoots {
				meter.Fail(ErrTooMany)
			}
			meter.Hold(int64(len(next)) * int64(48*len(l.unknowns)))
		}
		roots = next
		task.Add(1)
	}
	return roots
}

// family returns a block as a square system. Where it has more equations than
// unknowns it takes random combinations, whose solutions include its own.
func (l *linkage) family(b *block, rng *rand.Rand) homotopy.Family {
	n, rows, columns := len(b.own), b.rows(), b.columns()
	mix := make([]complex128, n*rows)
	for i := range mix {
		mix[i] = complex(rng.NormFloat64(), rng.NormFloat64())
	}
	return homotopy.Family{
		Unknowns: n, Parameters: len(b.given),
		Sample: func(rng *rand.Rand) homotopy.Point { return l.sample(rng, columns) },
		Key:    func(p homotopy.Point) []complex128 { return l.key(b.own, p) },
		NewEvaluator: func() homotopy.Evaluator {
			e := l.newEvaluator(b)
			return func(at homotopy.Point, value, jacobian []complex128) {
				if e.evaluate(at); rows == n {
					copy(value, e.residual)
					copy(jacobian, e.jacobian)
					return
				}
				combine(value, mix, e.residual, 1)
				combine(jacobian, mix, e.jacobian, len(at))
			}
		},
	}
}

// combine sets dst to combinations of the rows of a matrix. The weights of each
// of its rows are together.
func combine(dst, weights, matrix []complex128, columns int) {
	clear(dst)
	n := len(dst) / columns
	for row := range len(matrix) / columns {
		for column, x := range matrix[row*columns : (row+1)*columns] {
			if x != 0 {
				for i, w := range weights[row*n : (row+1)*n] {
					dst[i*columns+column] += w * x
				}
			}
		}
	}
}

// extend returns a root with the end of a path for its next block, and whether
// that meets all of the block's conditions.
func (l *linkage) extend(r root, b *block, end homotopy.End, check *evaluator) (root, bool) {
	// A path that runs off to infinity also ends slowly, but far away.
	const farthestSingular, farthest = 1e3, 1e8
	key := l.key(b.own, end.Point)
	size := homotopy.Largest(key)
	if !(size < farthest) || end.Singular && size > farthestSingular {
		return r, false
	}
	r.key, r.values = slices.Concat(r.key, key), slices.Clone(r.values)
	if r.accuracy = max(r.accuracy, 100*end.Noise, 1e-11*size); end.Singular {
		r.accuracy = max(r.accuracy, singularAccuracy)
	}
	for k, u := range b.own {
		if r.values[u] = end.Point[k]; l.unknowns[u].periodic && !l.unknowns[u].coupled {
			r.values[u] = complex(math.Remainder(real(r.values[u]), 2*math.Pi), imag(r.values[u]))
		}
	}
	if b.rows() == len(b.own) {
		return r, true
	}
	const steepest = 1e4 // beyond which any residual would look small
	check.evaluate(end.Point)
	miss, rounding := homotopy.Largest(check.residual)/min(max(1, homotopy.Largest(check.jacobian)), steepest), r.accuracy/1e3
	r.rough = r.rough || miss > rounding
	return r, miss <= max(rounding, 100*l.model.Tolerance)
}
