// Package linear reduces the sparse matrices of F4, modulo a prime or over the
// integers, and records a reduction so that it can be replayed with other
// numbers (Traverso, Gröbner trace algorithms, 1988).
//
// It knows polynomials only as numbered lists of coefficients. All multiples of
// one polynomial by monomials share its list, and differ in their columns.
package linear

// A Row puts the coefficients of a polynomial into columns, which ascend.
type Row struct {
	Poly int
	Cols []uint32
}

// A Matrix holds the rows to be reduced and the rows that reduce them. Reducers
// start in different columns, with a coefficient that is not zero; modulo a
// prime it is 1.
type Matrix struct {
	Width    int
	Reducers []Row
	Targets  []Row
}

// A Store holds the coefficients of polynomials, numbered from 0.
type Store interface {
	// Remainders reduces each target by the reducers, and stores a multiple of
	// the result as a new polynomial. A row without columns stands for zero.
	Remainders(mx *Matrix) []Row
	// Bytes returns the memory that the store takes.
	Bytes() int64
}

// pivots returns, for each column, one more than the index of the reducer that
// starts there, or 0.
func (mx *Matrix) pivots() []int32 {
	pivots := make([]int32, mx.Width)
	for i, r := range mx.Reducers {
		pivots[r.Cols[0]] = int32(i + 1)
	}
	return pivots
}
