package sparse

import (
	"math"
	"math/rand/v2"

	"linkwise/internal/numeric/span"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Spectrum is the low end of a singular value decomposition. There is a value
// for each column, so a wide matrix has zeros among them.
type Spectrum struct {
	Values  []float64   // ascending
	Vectors [][]float64 // the right singular vectors, orthonormal
}

// Below returns how many values are under the cut.
func (s Spectrum) Below(cut float64) int {
	n := 0
	for n < len(s.Values) && s.Values[n] < cut {
		n++
	}
	return n
}

const (
	// wholeBelow is the number of columns up to which a full decomposition is
	// quicker than iteration.
	wholeBelow = 48
	// spare is how many values past the cut are iterated with those under it.
	spare = 4
	// sweeps of inverse iteration settle the null space to rounding, and the
	// next value to the two digits that are reported.
	sweeps = 6
)

// Smallest returns every singular value under the cut and at least the next
// one, if there is one. It overwrites the factorisation.
func (s *Solver) Smallest(cut float64) Spectrum {
	n := s.a.Cols
	if n == 0 {
		return Spectrum{}
	}
	rng := rand.New(rand.NewPCG(uint64(n), 1))
	width := 0
	if n > wholeBelow {
		// Damping at the cut gathers everything under it without letting the
		// exact zeros swamp the values just above.
		s.Factor(cut*cut, nil)
		width = max(s.Weak(cut/10), n-s.a.Rows) + 2*spare
	}
	for ; n > wholeBelow && 2*width < n; width *= 2 {
		basis := span.Zeros(width, n)
		for _, v := range basis {
			for i := range v {
				v[i] = rng.NormFloat64()
			}
		}
		for range sweeps {
			for _, v := range basis {
				s.solveNormal(v)
			}
			orthonormalise(basis)
		}
		spectrum := s.restrict(basis)
		if null := spectrum.Below(cut); null+spare <= width {
			for _, v := range spectrum.Vectors[:null] {
				s.polish(v, spectrum.Vectors[:null])
			}
			return spectrum
		}
	}
	basis := span.Zeros(n, n)
	for i := range basis {
		basis[i][i] = 1
	}
	return s.restrict(basis)
}

// polish removes what rounding in the normal equations left in a null vector
// of the directions outside the null space.
func (s *Solver) polish(v []float64, null [][]float64) {
	s.a.Mul(s.rows, v)
	s.Solve(s.columns, s.rows)
	for _, u := range null {
		floats.AddScaled(s.columns, -floats.Dot(u, s.columns), u)
	}
	floats.Sub(v, s.columns)
}

// restrict returns the singular values of the matrix on an orthonormal basis.
func (s *Solver) restrict(basis [][]float64) Spectrum {
	k := len(basis)
	image := mat.NewDense(max(s.a.Rows, k), k, nil)
	for j, v := range basis {
		s.a.Mul(s.rows, v)
		for i, value := range s.rows {
			image.Set(i, j, value)
		}
	}
	var svd mat.SVD
	var right mat.Dense
	spectrum := Spectrum{make([]float64, k), span.Zeros(k, s.a.Cols)}
	if math.IsNaN(mat.Sum(image)) || !svd.Factorize(image, mat.SVDThinV) {
		panic("sparse: the matrix is not finite")
	}
	svd.VTo(&right)
	for i, value := range svd.Values(nil) {
		spectrum.Values[k-1-i] = value
		for j, v := range basis {
			if weight := right.At(j, i); weight != 0 {
				floats.AddScaled(spectrum.Vectors[k-1-i], weight, v)
			}
		}
	}
	return spectrum
}

func orthonormalise(basis [][]float64) {
	for i, v := range basis {
		for range 2 {
			for _, u := range basis[:i] {
				floats.AddScaled(v, -floats.Dot(u, v), u)
			}
			floats.Scale(1/math.Sqrt(floats.Dot(v, v)), v)
		}
	}
}
