package homotopy

// Small dense complex matrices, which gonum does not factor.

import "math"

// Size returns a cheap measure of a number, within √2 of its modulus.
func Size(z complex128) float64 { return math.Abs(real(z)) + math.Abs(imag(z)) }

func scale(by float64, z complex128) complex128 { return complex(by*real(z), by*imag(z)) }

// Largest returns the greatest [Size] in a list.
func Largest(values []complex128) (size float64) {
	for _, z := range values {
		size = max(size, Size(z))
	}
	return size
}

// Distance returns the greatest difference between two lists, over their
// largest entry if that is above 1.
func Distance(a, b []complex128) float64 {
	difference, size := 0.0, 1.0
	for i := range a {
		difference, size = max(difference, Size(a[i]-b[i])), max(size, Size(a[i]))
	}
	return difference / size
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
