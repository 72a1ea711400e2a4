package sparse

import (
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"
)

// The rank of each run of leading blocks comes from a dense decomposition.
func TestDependentAgreesWithDenseRanks(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for trial := range 20 {
		// Wide blocks leave a null space that outgrows the front, and tall ones none.
		const blocks, stride, width = 30, 2, 5
		m, dense := &Matrix{Cols: stride*blocks + width}, mat.NewDense(4*blocks, stride*blocks+width, nil)
		for i := range blocks {
			columns := rng.Perm(width)[:2+rng.IntN(width-1)]
			for k := range columns {
				columns[k] += stride * i
			}
			m.Append(1+rng.IntN(1+trial%4), columns)
			b := &m.Blocks[i]
			for k, column := range columns {
				for r := range b.Rows {
					b.Column(k)[r] = float64(rng.IntN(3) - 1)
					dense.Set(b.Row+r, column, b.Column(k)[r])
				}
			}
		}
		dependent, ok := m.Dependent(1e-9, 1e9)
		if !ok {
			t.Fatal("it gave up")
		}
		rank := 0
		for i, b := range m.Blocks {
			var svd mat.SVD
			svd.Factorize(dense.Slice(0, b.Row+b.Rows, 0, m.Cols), mat.SVDNone)
			if rank += b.Rows - len(dependent[i]); rank != svd.Rank(1e-10) {
				t.Fatalf("trial %d: the rank to block %d is %d, want %d", trial, i, rank, svd.Rank(1e-10))
			}
		}
		if _, ok := m.Dependent(1e-9, 10); ok {
			t.Error("ten updates cannot be enough")
		}
	}
}
