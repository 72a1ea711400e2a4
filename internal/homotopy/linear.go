package homotopy

// Small dense complex matrices, which gonum does not factor.

import "math"

// Size returns a cheap measure of a number, within √2 of its modulus.
func Size(z complex128) float64 { return math.Abs(real(z)) + math.Abs(imag(z)) }

func scale(by float64, z complex128) complex128 { return complex(by*real(z), by*imag(z)) }

// Near reports whether two lists agree to a tolerance, which is relative for
// entries above 1.
func Near(a, b []complex128, tolerance float64) bool {
	for i := range a {
		if !(Size(a[i]-b[i]) <= tolerance*(1+Size(a[i]))) {
			return false
		}
	}
	return true
}

// factored is the LU factorisation of a square matrix, with the reciprocals of
// the pivots on its diagonal.
type factored struct {
	n       int
	entries []complex128
	swaps   []int
}

func newFactored(n int) factored { return factored{n, make([]complex128, n*n), make([]int, n)} }

func (f *factored) row(i int) []complex128 { return f.entries[i*f.n : (i+1)*f.n] }

// factor takes the first n columns of a matrix whose rows have the given
// length, and reports whether they are regular.
func (f *factored) factor(matrix []complex128, columns int) bool {
	for i := range f.n {
		copy(f.row(i), matrix[i*columns:])
	}
	for k := range f.n {
		best, size := k, 0.0
		for i := k; i < f.n; i++ {
			if s := Size(f.entries[i*f.n+k]); s > size {
				best, size = i, s
			}
		}
		if size < 1e-150 || size > 1e150 {
			return false
		}
		top, other := f.row(k), f.row(best)
		for j := range top {
			top[j], other[j] = other[j], top[j]
		}
		x, y := real(top[k]), imag(top[k])
		f.swaps[k], top[k] = best, scale(1/(x*x+y*y), complex(x, -y))
		for i := k + 1; i < f.n; i++ {
			row := f.row(i)
			row[k] *= top[k]
			for j := k + 1; j < len(row); j++ {
				row[j] -= row[k] * top[j]
			}
		}
	}
	return true
}

// solve replaces a right side by the solution.
func (f *factored) solve(b []complex128) {
	for k, i := range f.swaps {
		b[k], b[i] = b[i], b[k]
	}
	for i := range f.n {
		for j, x := range f.row(i)[:i] {
			b[i] -= x * b[j]
		}
	}
	for i := f.n - 1; i >= 0; i-- {
		row := f.row(i)
		for j := i + 1; j < f.n; j++ {
			b[i] -= row[j] * b[j]
		}
		b[i] *= row[i]
	}
}

// Independent reports whether the first n columns of a matrix, whose rows have
// the given length, are independent: elimination meets no pivot under the
// threshold. It overwrites the matrix.
func Independent(matrix []complex128, columns, n int, threshold float64) bool {
	for k := range n {
		top, size := 0, 0.0
		for at := 0; at < len(matrix); at += columns {
			if s := Size(matrix[at+k]); s > size {
				top, size = at, s
			}
		}
		if size <= threshold {
			return false
		}
		for at := 0; at < len(matrix); at += columns {
			if ratio := matrix[at+k] / matrix[top+k]; at != top && ratio != 0 {
				for j := k; j < n; j++ {
					matrix[at+j] -= ratio * matrix[top+j]
				}
			}
		}
		clear(matrix[top : top+n])
	}
	return true
}
