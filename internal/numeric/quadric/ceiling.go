package quadric

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/combin"

	"linkwise/internal/numeric/span"
)

// Upper bounds on the dimension of the complex zeros.

// ceiling returns the least bound that it can show, down to the floor.
func (s *section) ceiling(floor int) int {
	bound := s.triangularCeiling()
	for try := max(floor, 0); try < bound; try++ {
		if s.missesSubspace(s.dimension() - try) {
			return try
		}
	}
	return bound
}

// triangularCeiling counts the forms that hold the square of a direction on which
// none of those counted before depends. Each is monic in a new variable, and so
// takes one from the dimension.
func (s *section) triangularCeiling() int {
	var used span.Basis
	bound := s.dimension()
	for _, f := range s.forms {
		if len(used) == s.dimension() {
			break
		}
		if len(used) == 0 || f.restrict(used, math.Sqrt(s.noise)).values != nil {
			used.Extend(span.Copy(f.axes), s.noise)
			bound--
		}
	}
	return bound
}

// mostMonomials bounds the size of a Macaulay matrix.
const mostMonomials = 500

// missesSubspace reports whether it shows that the complex zeros meet a random
// subspace of dimension d only at the origin, so that their codimension is at
// least d. That is so if the forms' multiples of some degree span every monomial
// of it (Macaulay 1916), and if it is so then degree d+1 shows it.
func (s *section) missesSubspace(d int) bool {
	if d > len(s.forms) || d*(d+1)/2 > mostMonomials {
		return false
	}
	support := s.support()
	if d > len(support) {
		return false
	}
	var subspace span.Basis
	for rng := newSource(); len(subspace) < d; {
		subspace.Add(randomUnit(rng, support), s.noise)
	}
	var forms [][]float64
	for _, f := range s.forms {
		forms = append(forms, slices.Concat(f.matrix(subspace)...))
	}
	for degree := 2; degree <= d+1 && combin.Binomial(d+degree-1, degree) <= mostMonomials; degree++ {
		if spansDegree(forms, d, degree, s.noise) {
			return true
		}
	}
	return false
}

// monomial lists the variables of a product, in order, each as one byte.
type monomial string

func (m monomial) times(i, j int) monomial {
	factors := append([]byte(m), byte(i), byte(j))
	slices.Sort(factors)
	return monomial(factors)
}

func monomials(variables, degree int) []monomial {
	if degree == 0 {
		return []monomial{""}
	}
	var all []monomial
	for _, m := range monomials(variables, degree-1) {
		for i := range byte(variables) {
			if m == "" || m[len(m)-1] <= i {
				all = append(all, m+monomial([]byte{i}))
			}
		}
	}
	return all
}

// spansDegree reports whether the Macaulay matrix of a degree has full column
// rank beyond the noise.
func spansDegree(forms [][]float64, d, degree int, noise float64) bool {
	columns, multipliers := map[monomial]int{}, monomials(d, degree-2)
	for i, m := range monomials(d, degree) {
		columns[m] = i
	}
	if len(forms)*len(multipliers) < len(columns) {
		return false
	}
	// The least singular value exceeds the noise if MᵀM − noise² is positive definite.
	gram := mat.NewSymDense(len(columns), nil)
	rows := mat.NewDense(len(forms), len(columns), nil)
	for _, m := range multipliers {
		rows.Zero()
		for k := range d * d {
			column := columns[m.times(k/d, k%d)]
			for row, h := range forms {
				rows.Set(row, column, rows.At(row, column)+h[k])
			}
		}
		gram.SymRankK(gram, 1, rows.T())
	}
	for i := range len(columns) {
		gram.SetSym(i, i, gram.At(i, i)-noise*noise)
	}
	var factor mat.Cholesky
	return factor.Factorize(gram)
}
