package sparse

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

func randomMatrix(rng *rand.Rand, blocks, cols int) (*Matrix, *mat.Dense) {
	m := &Matrix{Cols: cols}
	for range blocks {
		m.Append(1+rng.IntN(3), rng.Perm(cols)[:min(cols, 3)])
	}
	dense := mat.NewDense(m.Rows, cols, nil)
	for _, b := range m.Blocks {
		for i := range b.Values {
			b.Values[i] = rng.NormFloat64()
			dense.Set(b.Row+i%b.Rows, b.Columns[i/b.Rows], b.Values[i])
		}
	}
	return m, dense
}

func TestSolveMatchesDenseNormalEquations(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for trial := range 40 {
		cols := 2 + rng.IntN(50)
		m, dense := randomMatrix(rng, 1+rng.IntN(40), cols)
		b := make([]float64, m.Rows)
		for i := range b {
			b[i] = rng.NormFloat64()
		}
		pinned := rng.IntN(cols)
		dense.SetCol(pinned, make([]float64, m.Rows))
		var normal mat.Dense
		var right, want mat.VecDense
		normal.Mul(dense.T(), dense)
		for i := range cols {
			normal.Set(i, i, normal.At(i, i)+0.01)
		}
		right.MulVec(dense.T(), mat.NewVecDense(m.Rows, b))
		if err := want.SolveVec(&normal, &right); err != nil {
			t.Fatal(err)
		}
		got := make([]float64, cols)
		s := NewSolver(m)
		s.Factor(0.01, []int{pinned})
		s.Solve(got, b)
		if !floats.EqualApprox(got, want.RawVector().Data, 1e-9) {
			t.Fatalf("trial %d: got %v, want %v", trial, got, want.RawVector().Data)
		}
	}
}

// The difference operator on a path of n nodes has the singular values
// 2·sin(kπ/2n). Several separate paths give a null space of any size.
func TestSmallestOfDifferenceOperators(t *testing.T) {
	for _, c := range []struct{ paths, nodes, repeats int }{{1, 8, 1}, {1, 2000, 1}, {3, 300, 2}, {20, 40, 2}} {
		m := &Matrix{Cols: c.paths * c.nodes}
		for i := range m.Cols {
			for range c.repeats {
				if i%c.nodes > 0 {
					m.Append(1, []int{i - 1, i})
					copy(m.Blocks[len(m.Blocks)-1].Values, []float64{1, -1})
				}
			}
		}
		s := NewSolver(m).Smallest(1e-5)
		if got := s.Below(1e-5); got != c.paths {
			t.Fatalf("%v: nullity %d", c, got)
		}
		want := 2 * math.Sin(math.Pi/float64(2*c.nodes)) * math.Sqrt(float64(c.repeats))
		if got := s.Values[c.paths]; math.Abs(got/want-1) > 1e-3 {
			t.Errorf("%v: the next value is %g, want %g", c, got, want)
		}
		if v := s.Vectors[0]; math.Abs(v[0]-v[c.nodes-1]) > 1e-11 {
			t.Errorf("%v: a null vector is not constant along a path: %g", c, v[0]-v[c.nodes-1])
		}
	}
}
