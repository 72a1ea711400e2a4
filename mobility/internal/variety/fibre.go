package variety

// Whether a system has a solution in a prime field's closure once some freedoms
// have random values. Blocks that share no unknown are solved apart. Where they
// do share some, a block with finitely many solutions is solved first and one of
// them is put into the others, so a row of loops need not multiply its modes.

import (
	"cmp"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"

	"linkwise/internal/algebra/groebner"
	"linkwise/internal/algebra/groebner/factor"
	"linkwise/internal/algebra/groebner/modular"
	"linkwise/internal/algebra/poly"
	"linkwise/internal/numeric/partition"
	"linkwise/internal/run/work"
	"linkwise/mobility/internal/algebra"
)

// block is the equations of a loop, a bar or a coupling.
type block struct {
	polys  []poly.Poly
	tuples []int
}

// fibre is the image of a system, with values for some unknowns.
type fibre struct {
	*Solver
	image  *algebra.Image
	tuples []tuple
	blocks []block
	values map[int]uint32
	// guessed reports that a solution was sought in the prime field itself, so
	// that finding none says nothing.
	guessed bool
}

func (s *Solver) newFibre(image *algebra.Image, tuples []*tuple) *fibre {
	f := &fibre{Solver: s, image: image}
	home := make([]int, s.system.Unknowns)
	for k, a := range tuples {
		f.tuples = append(f.tuples, tuple{unknowns: a.unknowns, defining: image.Of(a.defining...), free: a.free})
		for _, i := range a.unknowns {
			home[i] = k
		}
	}
	add := func(polys ...poly.Poly) {
		b := block{polys: image.Of(polys...)}
		for _, p := range polys {
			for _, i := range unknownsOf(p, len(home)) {
				b.tuples = append(b.tuples, home[i])
			}
		}
		slices.Sort(b.tuples)
		b.tuples = slices.Compact(b.tuples)
		f.blocks = append(f.blocks, b)
	}
	for _, g := range s.system.Groups {
		switch g.Purpose {
		case algebra.Closing:
			add(g.Polys...)
		case algebra.Coupling:
			for _, p := range g.Polys {
				add(p)
			}
		}
	}
	for k := range f.tuples {
		if a := &f.tuples[k]; len(a.unknowns) == rotationSize && 0 < a.free && a.free < 3 {
			f.dropSpin(k)
		}
		f.blocks = append(f.blocks, block{tuples: []int{k}})
	}
	return f
}

// at returns the fibre with the free freedoms fixed at random: by a point of an
// tuple that is wholly free, and otherwise by linear equations.
func (f *fibre) at(random *rand.Rand) *fibre {
	at, p, ring := *f, f.image.Prime, f.image.Ring
	at.tuples, at.values = slices.Clone(f.tuples), map[int]uint32{}
	draw := func() uint32 { return 1 + random.Uint32N(uint32(p)-1) }
	for k, a := range at.tuples {
		var point []uint32
		switch n := len(a.unknowns); {
		case n == 1 && a.free == 1:
			point = []uint32{draw()}
		case n == angleSize && a.free == 1:
			turn := rotation(p, draw(), 0, 0, draw())
			point = []uint32{turn[3], turn[0]}
		case n == rotationSize && a.free == 3:
			point = rotation(p, draw(), draw(), draw(), draw())
		default:
			for range a.free {
				cut := ring.Int(int64(draw()))
				for _, i := range a.unknowns {
					cut = cut.Add(ring.Var(i).Scale(big.NewRat(int64(draw()), 1)))
				}
				at.tuples[k].defining = append(slices.Clip(at.tuples[k].defining), cut)
			}
		}
		for i, x := range point {
			at.values[a.unknowns[i]] = x
		}
	}
	return &at
}

// rotation returns the matrix of a quaternion, by rows.
func rotation(p modular.Prime, w, x, y, z uint32) []uint32 {
	v := [3]uint32{x, y, z}
	squares := p.Add(p.Mul(x, x), p.Add(p.Mul(y, y), p.Mul(z, z)))
	matrix := make([]uint32, rotationSize)
	for i := range 3 {
		j, k := (i+1)%3, (i+2)%3
		matrix[4*i] = p.Add(p.Sub(p.Mul(w, w), squares), p.Mul(2, p.Mul(v[i], v[i])))
		matrix[3*i+j] = p.Mul(2, p.Sub(p.Mul(v[i], v[j]), p.Mul(w, v[k])))
		matrix[3*j+i] = p.Mul(2, p.Add(p.Mul(v[i], v[j]), p.Mul(w, v[k])))
	}
	p.Scale(matrix, p.Inv(p.Add(p.Mul(w, w), squares)))
	return matrix
}

// open returns the unknowns of a block that have no value.
func (f *fibre) open(b block) (unknowns []int) {
	for _, k := range b.tuples {
		for _, i := range f.tuples[k].unknowns {
			if _, known := f.values[i]; !known {
				unknowns = append(unknowns, i)
			}
		}
	}
	return unknowns
}

// solvable reports whether some blocks were found to have a common solution.
func (f *fibre) solvable(blocks []block) (bool, error) {
	tied, owner := partition.New(len(blocks)), map[int]int{}
	for k, b := range blocks {
		for _, i := range f.open(b) {
			if other, ok := owner[i]; ok {
				tied.Join(k, other)
			}
			owner[i] = k
		}
	}
	parts := make([][]block, len(blocks))
	for k, b := range blocks {
		parts[tied.Find(k)] = append(parts[tied.Find(k)], b)
	}
	slices.SortStableFunc(parts, func(a, b []block) int { return cmp.Compare(len(a), len(b)) })
	for _, part := range parts {
		if len(part) > 0 {
			if solved, err := f.solveTied(part); !solved {
				return false, err
			}
		}
	}
	return true, nil
}

// solveTied is solvable for blocks that their unknowns connect.
func (f *fibre) solveTied(blocks []block) (bool, error) {
	const mostTried = 6
	starts := slices.DeleteFunc(slices.Clone(blocks), func(b block) bool { return b.polys == nil || f.image.Extension != nil })
	slices.SortStableFunc(starts, func(a, b block) int { return cmp.Compare(len(f.open(a)), len(f.open(b))) })
	for _, start := range starts[:min(len(starts), mostTried)] {
		own, shared := f.open(start), -1
		var inside []block
		for _, b := range blocks {
			open := f.open(b)
			if !slices.ContainsFunc(open, func(i int) bool { return !slices.Contains(own, i) }) {
				inside = append(inside, b)
			} else if at := slices.IndexFunc(open, func(i int) bool { return slices.Contains(own, i) }); at >= 0 {
				shared = open[at]
			}
		}
		if shared < 0 {
			break
		}
		basis, err := f.basis(f.budget.Part(loopAllowance), inside)
		switch {
		case errors.Is(err, work.ErrWork):
		case err != nil || basis.IsUnit():
			return false, err
		case basis.Dimension() == 0:
			return f.branch(blocks, basis, shared)
		}
	}
	basis, err := f.basis(f.budget, blocks)
	return err == nil && !basis.IsUnit(), err
}

// branch tries each value in the prime field that a basis of dimension zero
// allows an unknown.
func (f *fibre) branch(blocks []block, basis *groebner.Basis, unknown int) (bool, error) {
	line, err := groebner.Eliminate(f.ctx, f.budget, basis.Ideal, poly.NewRing(poly.Lex(), f.image.Ring.Name(unknown)))
	if err != nil {
		return false, err
	}
	minimal := make(modular.Poly, line.Polys[0].Degree()+1)
	for _, t := range line.Polys[0].Terms() {
		minimal[t.Exp[0]], _ = basis.Prime.Rat(t.Coef)
	}
	var roots []uint32
	if err := work.Run(f.ctx, f.budget, func(m *work.Meter) { roots = factor.Roots(m, basis.Prime, minimal) }); err != nil {
		return false, err
	}
	f.guessed = f.guessed || len(minimal) > len(roots)+1
	defer delete(f.values, unknown)
	for _, f.values[unknown] = range roots {
		if solved, err := f.solvable(blocks); solved || err != nil {
			return solved, err
		}
	}
	return false, nil
}

// basis returns that of some blocks, in their unknowns that have no value.
func (f *fibre) basis(budget *work.Budget, blocks []block) (*groebner.Basis, error) {
	var whole block
	for _, b := range blocks {
		whole.polys, whole.tuples = append(whole.polys, b.polys...), append(whole.tuples, b.tuples...)
	}
	slices.Sort(whole.tuples)
	whole.tuples = slices.Compact(whole.tuples)
	for _, k := range whole.tuples {
		whole.polys = append(whole.polys, f.tuples[k].defining...)
	}
	open, p := f.open(whole), f.image.Prime
	if f.image.Extension != nil {
		open, whole.polys = append(open, f.system.Unknowns), append(whole.polys, f.image.Extension...)
	}
	names := make([]string, len(open))
	for k, i := range open {
		names[k] = f.image.Ring.Name(i)
	}
	ideal := groebner.Ideal{Ring: poly.NewRing(poly.DegRevLex(), names...), Prime: p}
	if err := work.Run(f.ctx, budget, func(m *work.Meter) {
		for _, g := range whole.polys {
			m.Spend(len(g.Terms()) * (500 + f.image.Ring.Len()))
			ideal.Polys = append(ideal.Polys, f.substitute(g, ideal.Ring, open))
		}
	}); err != nil {
		return nil, err
	}
	return groebner.Compute(f.ctx, budget, ideal)
}

// substitute returns g with the values put in, in a ring of the open unknowns.
func (f *fibre) substitute(g poly.Poly, ring *poly.Ring, open []int) poly.Poly {
	p, terms := f.image.Prime, make([]poly.Term, len(g.Terms()))
	for k, t := range g.Terms() {
		x, _ := p.Rat(t.Coef)
		exponents := make(poly.Monomial, len(open))
		for i, power := range t.Exp {
			if power == 0 {
				continue
			}
			if value, known := f.values[i]; known {
				x = p.Mul(x, p.Pow(value, uint64(power)))
			} else {
				exponents[slices.Index(open, i)] = power
			}
		}
		terms[k] = poly.Term{Coef: big.NewRat(int64(x), 1), Exp: exponents}
	}
	terms = ring.FromTerms(terms).Terms()
	for k, t := range terms {
		x, _ := p.Rat(t.Coef)
		terms[k].Coef = big.NewRat(int64(x), 1)
	}
	return ring.FromTerms(terms)
}
