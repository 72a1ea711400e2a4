package sparse

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// LeastDamping is the smallest damping that keeps the normal equations of a
// singular matrix, with entries near one, clear of rounding.
const LeastDamping = 1e-14

// Solver minimises |A·x − b|² + damping·|x|² by an LDLᵀ factorisation of the
// normal equations. Redundant rows and missing ones need no special care, and
// nothing is allocated after NewSolver.
type Solver struct {
	a       *Matrix
	order   []int   // the columns, in order of elimination
	place   []int   // the inverse of order
	sorted  [][]int // for each block, its column slots in that order
	start   []int   // L's column j is index and value[start[j]:start[j+1]]
	index   []int
	value   []float64
	pivot   []float64
	pinned  []bool // by place
	work    []float64
	rows    []float64
	columns []float64
}

// NewSolver prepares to factorise a, whose values may then change.
func NewSolver(a *Matrix) *Solver {
	order, joined := eliminate(a)
	n := a.Cols
	s := &Solver{
		a: a, order: order, place: make([]int, n), start: make([]int, 1, n+1),
		pivot: make([]float64, n), pinned: make([]bool, n),
		work: make([]float64, n), rows: make([]float64, a.Rows), columns: make([]float64, n),
	}
	for i, column := range order {
		s.place[column] = i
	}
	for j, later := range joined {
		for _, column := range later {
			s.index = append(s.index, s.place[column])
		}
		slices.Sort(s.index[s.start[j]:])
		s.start = append(s.start, len(s.index))
	}
	s.value = make([]float64, len(s.index))
	for _, b := range a.Blocks {
		slots := make([]int, len(b.Columns))
		for k := range slots {
			slots[k] = k
		}
		slices.SortFunc(slots, func(k, l int) int { return s.place[b.Columns[k]] - s.place[b.Columns[l]] })
		s.sorted = append(s.sorted, slots)
	}
	return s
}

// longRun is the number of entries from which a vector operation beats a loop.
const longRun = 8

// Factor factorises the matrix as it now stands. Pinned columns are left out,
// and their unknowns stay zero.
func (s *Solver) Factor(damping float64, pinned []int) {
	clear(s.pinned)
	for _, column := range pinned {
		s.pinned[s.place[column]] = true
	}
	s.formNormal()
	damping = max(damping, LeastDamping)
	for j, d := range s.pivot {
		s.pivot[j] = d + damping + d*LeastDamping
	}
	for j := range s.pivot {
		if s.pinned[j] {
			s.pivot[j] = 1
		}
		s.pivot[j] = max(s.pivot[j], damping)
		index, value := s.index[s.start[j]:s.start[j+1]], s.value[s.start[j]:s.start[j+1]]
		for k, i := range index {
			factor := value[k] / s.pivot[j]
			if factor == 0 {
				continue
			}
			s.pivot[i] -= factor * value[k]
			at := s.start[i]
			if rest := value[k+1:]; len(rest) > longRun && s.index[at+len(rest)-1] == index[len(index)-1] {
				// The two columns have one pattern from here on.
				floats.AddScaled(s.value[at:at+len(rest)], -factor, rest)
				value[k] = factor
				continue
			}
			for l := k + 1; l < len(index); l++ {
				for s.index[at] != index[l] {
					at++
				}
				s.value[at] -= factor * value[l]
			}
			value[k] = factor
		}
	}
}

// formNormal writes AᵀA into the pattern of the factor.
func (s *Solver) formNormal() {
	clear(s.value)
	clear(s.pivot)
	for i, slots := range s.sorted {
		b := &s.a.Blocks[i]
		for n, k := range slots {
			j, column := s.place[b.Columns[k]], b.Column(k)
			if s.pinned[j] {
				continue
			}
			s.pivot[j] += dot(column, column)
			at := s.start[j]
			for _, l := range slots[n+1:] {
				other := s.place[b.Columns[l]]
				if s.pinned[other] {
					continue
				}
				for s.index[at] != other {
					at++
				}
				s.value[at] += dot(column, b.Column(l))
			}
		}
	}
}

// Solve sets x to the damped least-squares solution of A·x = b.
func (s *Solver) Solve(x, b []float64) {
	s.a.MulTransposed(x, b)
	s.solveNormal(x)
}

// solveNormal replaces x by (AᵀA + damping)⁻¹·x.
func (s *Solver) solveNormal(x []float64) {
	w := s.work
	for j, column := range s.order {
		if w[j] = x[column]; s.pinned[j] {
			w[j] = 0
		}
	}
	for j := range w {
		for k := s.start[j]; k < s.start[j+1]; k++ {
			w[s.index[k]] -= s.value[k] * w[j]
		}
	}
	for j := len(w) - 1; j >= 0; j-- {
		sum := w[j] / s.pivot[j]
		for k := s.start[j]; k < s.start[j+1]; k++ {
			sum -= s.value[k] * w[s.index[k]]
		}
		w[j], x[s.order[j]] = sum, sum
	}
}

// Refine moves the unpinned entries of x towards a solution of A·x = b, or of
// A·x = 0 if b is nil. Each pass removes more of the damping's bias, and the
// accuracy that the normal equations lose.
func (s *Solver) Refine(x, b []float64, passes int) {
	for range passes {
		s.a.Mul(s.rows, x)
		for i := range b {
			s.rows[i] -= b[i]
		}
		s.Solve(s.columns, s.rows)
		for i, d := range s.columns {
			x[i] -= d
		}
	}
}

// RefineTransposed moves y towards the nearest solution of Aᵀ·y = c, and returns the
// largest entry of what is left of that equation.
func (s *Solver) RefineTransposed(y, c []float64, passes int) float64 {
	for pass := 0; ; pass++ {
		s.a.MulTransposed(s.columns, y)
		if floats.Sub(s.columns, c); pass == passes {
			return floats.Norm(s.columns, math.Inf(1))
		}
		s.solveNormal(s.columns)
		s.a.Mul(s.rows, s.columns)
		floats.Sub(y, s.rows)
	}
}

// Weakest returns the least squared pivot that is above a floor, or one if all
// are greater.
func (s *Solver) Weakest(floor float64) float64 {
	least := 1.0
	for _, d := range s.pivot {
		if d > floor && d < least {
			least = d
		}
	}
	return least
}

// Weak returns how many squared pivots are under a bound, which is a quick
// estimate of how many singular values are under its root.
func (s *Solver) Weak(bound float64) (count int) {
	for _, d := range s.pivot {
		if d < bound {
			count++
		}
	}
	return count
}

// Pivots fills dst with each column's distance from the span of the columns
// eliminated before it. One of them vanishes when the matrix loses rank.
func (s *Solver) Pivots(dst []float64) {
	for j, d := range s.pivot {
		dst[s.order[j]] = math.Sqrt(d)
	}
}
