package homotopy

import (
	"context"
	"errors"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"linkwise/internal/run/work"
)

// circleAndHyperbola is x² + y² = 5 and p·x·y = 2.
var circleAndHyperbola = Family{
	Unknowns: 2, Parameters: 1,
	NewEvaluator: func() Evaluator {
		return func(at Point, value, jacobian []complex128) {
			x, y, p := at[0], at[1], at[2]
			value[0], value[1] = x*x+y*y-5, p*x*y-2
			copy(jacobian, []complex128{2 * x, 2 * y, 0, p * y, p * x, x * y})
		}
	},
	Sample: func(rng *rand.Rand) (p Point) {
		for range 3 {
			p = append(p, complex(rng.NormFloat64(), rng.NormFloat64()))
		}
		return p
	},
	Key: func(p Point) []complex128 { return p[:2] },
}

func solve(ctx context.Context, parameters ...[]complex128) (ends [][]End, err error) {
	err = work.Run(ctx, nil, func(meter *work.Meter) {
		ends = Explore(ctx, meter, circleAndHyperbola, rand.New(rand.NewPCG(1, 1)), 4).Solve(ctx, meter, parameters)
	})
	return ends, err
}

func TestRegularDoubleAndLostSolutions(t *testing.T) {
	ends, err := solve(t.Context(), []complex128{1}, []complex128{0.8}, []complex128{0})
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []Point{{1, 2}, {2, 1}, {-1, -2}, {-2, -1}} {
		if !slices.ContainsFunc(ends[0], func(e End) bool { return !e.Singular && Distance(want, e.Point) < 1e-12 }) {
			t.Errorf("%v is not among %v", want, ends[0])
		}
	}
	// The curves touch where x = y = ±√2.5.
	if len(ends[1]) != 4 || slices.ContainsFunc(ends[1], func(e End) bool {
		return !e.Singular || cmplx.Abs(e.Point[0]-e.Point[1])+math.Abs(cmplx.Abs(e.Point[0])-math.Sqrt(2.5)) > 1e-6
	}) {
		t.Errorf("the double solutions are %v", ends[1])
	}
	if len(ends[2]) > 0 {
		t.Errorf("0 = 2 has the solutions %v", ends[2])
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := solve(ctx, []complex128{1}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestIndependent(t *testing.T) {
	if Independent([]complex128{1, 1i, 7, 1i, -1, 8, 2, 2i, 9}, 3, 2, 1e-9) {
		t.Error("a column and i times it count as independent")
	}
	if !Independent([]complex128{0, 1, 0, 2, 1i, 5}, 2, 2, 1e-9) {
		t.Error("a matrix of rank 2 counts as dependent")
	}
}
