package variety

// A lower bound on the dimension, for systems whose basis is out of reach. If
// the equations can still be solved once k freedoms have random values in a
// prime field, those freedoms are independent on some component, which then has
// dimension k or more. A numerical pose suggests which to fix; a bad suggestion
// gives no bound or a weak one, never a wrong one.

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"linkwise/internal/algebra/poly"
	"linkwise/internal/numeric/partition"
	"linkwise/internal/run/work"
	"linkwise/mobility/internal/algebra"
)

// Bound says that the solution set has a component of dimension len(Free) or more.
type Bound struct {
	Free []int
	// Loose is as in an [Estimate].
	Loose bool
}

// tuple is the unknowns that definitions tie together: a slide, a sine and a
// cosine, a vector of given length, or a rotation matrix by rows.
type tuple struct {
	unknowns []int
	defining []poly.Poly
	shared   int // how many groups of equations have it
	free     int // how many of its freedoms are to be fixed
}

const (
	angleSize    = 2
	vectorSize   = 3
	rotationSize = 9
)

// Slice returns a bound from the freedoms at a real solution, which has a value
// for each unknown. Size is a typical length. The bound is nil if none was found.
func (s *Solver) Slice(point []float64, size float64) (*Bound, error) {
	const attempts = 400
	tuples, bound := s.tuples(), new(Bound)
	if err := work.Run(s.ctx, s.budget, func(m *work.Meter) { bound.Free = s.chooseFree(m, tuples, point, size) }); err != nil {
		return nil, err
	}
	perPrime := 20
	if len(bound.Free) == 0 {
		perPrime = 1 // only the prime can change
	}
	var base *fibre
	for attempt := range attempts {
		if attempt%perPrime == 0 {
			image, err := s.system.Modulo(s.ctx, s.budget, attempt/perPrime, 0)
			if err != nil || image.Unsigned > 0 {
				return nil, err
			}
			base, bound.Loose = s.newFibre(image, tuples), image.Loose
		}
		f := base.at(rand.New(rand.NewPCG(uint64(attempt), 0)))
		solved, err := f.solvable(f.blocks)
		if solved {
			return bound, nil
		}
		if err != nil || !f.guessed {
			return nil, err
		}
	}
	return nil, nil
}

// tuples returns the system's tuples, those in the fewest groups first.
func (s *Solver) tuples() (tuples []*tuple) {
	n := s.system.Unknowns
	tied, defining := partition.New(n), []poly.Poly(nil)
	for _, g := range s.system.Groups {
		if g.Purpose == algebra.Defining {
			defining = append(defining, g.Polys...)
		}
	}
	for _, p := range defining {
		own := unknownsOf(p, n)
		for _, i := range own {
			tied.Join(i, own[0])
		}
	}
	of := make([]*tuple, n)
	for i := range n {
		if of[tied.Find(i)] == nil {
			of[tied.Find(i)] = new(tuple)
			tuples = append(tuples, of[tied.Find(i)])
		}
		of[i] = of[tied.Find(i)]
		of[i].unknowns = append(of[i].unknowns, i)
	}
	for _, p := range defining {
		a := of[p.Variables()[0]]
		a.defining = append(a.defining, p)
	}
	for _, g := range s.system.Groups {
		has := map[*tuple]bool{}
		for _, p := range g.Polys {
			for _, i := range unknownsOf(p, n) {
				has[of[i]] = g.Purpose != algebra.Defining
			}
		}
		for a, counts := range has {
			if counts {
				a.shared++
			}
		}
	}
	// Those in over half as many as the most shared rank alike, so that the ring's
	// order, with angles and drivers last, decides between them.
	many := 1
	for _, a := range tuples {
		many = max(many, a.shared/2+1)
	}
	slices.SortStableFunc(tuples, func(a, b *tuple) int { return cmp.Compare(min(a.shared, many), min(b.shared, many)) })
	return tuples
}

// chooseFree returns the unknowns whose columns of the Jacobian depend on those
// before them, and counts them in their tuples. The last tuples are thus fixed
// where they can be, which is what lets the rest fall apart.
func (s *Solver) chooseFree(m *work.Meter, tuples []*tuple, point []float64, size float64) (free []int) {
	const dependent = 1e-6
	columns := s.jacobian(m, tuples, point, size)
	var basis [][]float64
	for _, a := range tuples {
		// Taking the longest column first keeps an entry that barely moves from
		// being the free one.
		for waiting, from := slices.Clone(a.unknowns), 0; len(waiting) > 0; from = len(basis) - 1 {
			for _, i := range waiting {
				m.Spend(2 * len(columns[i]) * (1 + len(basis) - from))
				for _, b := range basis[from:] {
					floats.AddScaled(columns[i], -floats.Dot(b, columns[i]), b)
				}
			}
			best := slices.MaxFunc(waiting, func(i, k int) int { return cmp.Compare(floats.Norm(columns[i], 2), floats.Norm(columns[k], 2)) })
			length := floats.Norm(columns[best], 2)
			if length < dependent {
				a.free, free = len(waiting), append(free, waiting...)
				break
			}
			floats.Scale(1/length, columns[best])
			basis, waiting = append(basis, columns[best]), slices.DeleteFunc(waiting, func(i int) bool { return i == best })
		}
	}
	slices.Sort(free)
	return free
}

// jacobian returns that of the equations by columns, with lengths in units of
// size and each row scaled to a greatest entry of one.
func (s *Solver) jacobian(m *work.Meter, tuples []*tuple, point []float64, size float64) [][]float64 {
	const noise = 1e-9 // a row so much smaller than its terms is zero
	n, equations := s.system.Unknowns, s.system.Equations()
	m.Hold(8 * int64(n) * int64(len(equations)))
	columns, scales := make([][]float64, n), make([]float64, n)
	for _, a := range tuples {
		for _, i := range a.unknowns {
			if columns[i], scales[i] = make([]float64, len(equations)), 1; len(a.unknowns) == 1 || len(a.unknowns) == vectorSize {
				scales[i] = size
			}
		}
	}
	for row, p := range equations {
		own, greatest := unknownsOf(p, n), 0.0
		for _, i := range own {
			m.Spend(len(p.Terms()) * (200 + 4*p.Ring().Len()))
			slope, _ := s.system.Evaluate(p.Derivative(i), point)
			columns[i][row] = slope * scales[i]
			greatest = max(greatest, math.Abs(columns[i][row]))
		}
		if _, terms := s.system.Evaluate(p, point); greatest <= noise*terms {
			greatest = math.Inf(1)
		}
		for _, i := range own {
			columns[i][row] /= greatest
		}
	}
	return columns
}
