package symbolic

// Mapping symbols into prime fields. The map is a ring homomorphism from the
// numbers themselves, so it keeps relations that the table does not know: an
// angle that is a fraction of a turn goes to a root of unity, a square root to
// a square root, and a transcendental number to a residue picked at random.

import (
	"cmp"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"

	"linkwise/internal/algebra/groebner/modular"
	"linkwise/internal/run/work"
)

// Image gives each symbol of a reduction a residue.
type Image struct {
	Prime    modular.Prime
	Residues []uint32 // by the table's indices
	// Square is zero, or else a residue that has no root. The symbols marked in
	// Twisted then stand for their residues times a root of it.
	Square  uint32
	Twisted []bool
}

// Reduction finds images of some symbols, one prime after another. Parameters
// go to random residues.
type Reduction struct {
	// Loose lists the symbols that go to random residues although they may be
	// related to others: an image then need not be of the true numbers.
	Loose []int
	// Unsigned lists the roots that seem to be expressible by earlier symbols in
	// a way that was not found. Only one of their signs gives a true image.
	Unsigned []int

	table   *Table
	symbols []int
	order   int64 // of the root of unity
	extend  bool  // images lie in the field of p² elements
	primes  []modular.Prime
	tried   int // primes since the last that had an image
}

// The root of unity always yields √2, √3 and √5. Its order stays small enough
// to leave hundreds of primes to choose from.
const leastOrder, greatestOrder = 120, 400_000

// Each root halves the share of primes that will do.
const manyRoots, mostTried = 10, 100_000

// ErrNoPrime reports that no prime field has every root that is needed.
var ErrNoPrime = errors.New("no prime field was found that holds all of the mechanism's square roots and angles")

// Reduction returns the reduction of the given symbols, which are in ascending
// order, include all that they need, and are not unknowns. Where few primes would
// have every root, the images lie in a quadratic extension if they can.
func (t *Table) Reduction(meter *work.Meter, symbols []int) *Reduction {
	r := &Reduction{table: t, symbols: symbols, order: leastOrder}
	var roots []int // that the root of unity does not always yield
	for _, i := range symbols {
		switch s := &t.Symbols[i]; {
		case s.Kind == Opaque, s.Kind == Sine && !r.admit(s.angle):
			r.Loose = append(r.Loose, i)
		case s.Kind == Root && smallRoot(s.Of) == 0:
			roots = append(roots, i)
		}
	}
	if r.extend = len(roots) > manyRoots && r.independentRoots(); !r.extend {
		r.findUnsigned(meter, roots)
	}
	return r
}

// findUnsigned records the roots that exist in one field after another. A root
// that is missing from any is independent of the symbols before it, and either
// of its signs will do.
func (r *Reduction) findUnsigned(meter *work.Meter, roots []int) {
	const convincing = 25
	met := make([]int, len(r.table.Symbols)) // how many fields had each root
	for p := modular.Prime(modular.Limit); len(roots) > 0; {
		p = r.below(meter, p)
		image, missing := r.image(meter, p, 0)
		roots = slices.DeleteFunc(roots, func(i int) bool {
			if missing < 0 || image.Residues[i] != 0 {
				if met[i]++; met[i] == convincing {
					r.Unsigned = append(r.Unsigned, i)
				}
			}
			return i == missing || met[i] == convincing
		})
	}
}

// independentRoots reports whether all roots are of whole numbers and stand
// alone, so that by their making no sign depends on another.
func (r *Reduction) independentRoots() bool {
	rest := r.order
	for _, small := range [...]int64{2, 3, 5} {
		for rest%small == 0 {
			rest /= small
		}
	}
	return rest == 1 && !slices.ContainsFunc(r.symbols, func(i int) bool {
		s := &r.table.Symbols[i]
		_, whole := s.Of.Rational()
		return s.Kind == Root && !whole || r.table.last(Root, s.Of) >= 0
	})
}

// admit reports whether an angle has a true image, and raises the order of the
// root of unity if that is what it takes.
func (r *Reduction) admit(angle term) bool {
	if angle.monomial != monomial(rune(r.table.pi)) {
		return r.table.plain(angle.monomial)
	}
	steps := new(big.Rat).Mul(angle.coef, big.NewRat(r.order, 2))
	order := new(big.Int).Mul(steps.Denom(), big.NewInt(r.order))
	if order.Cmp(big.NewInt(greatestOrder)) > 0 {
		return false
	}
	r.order = order.Int64()
	return true
}

// plain reports whether a monomial has only parameters, π, roots of whole
// numbers and reciprocals of those. No sum of multiples of different plain
// monomials is zero, so angles that are made of them are unrelated. Others may
// be related in a way that the table lacks, as √5 and 4·cos 72° + 1 are.
func (t *Table) plain(m monomial) bool {
	for _, i := range m {
		s := &t.Symbols[i]
		_, whole := s.Of.Rational()
		if !(s.Kind == Variable || s.Kind == Pi || s.Kind == Root && whole || s.Kind == Reciprocal && len(s.Of) == 1 && t.plain(s.Of[0].monomial)) {
			return false
		}
	}
	return true
}

// smallRoot returns 2, 3 or 5 if v is that number, and otherwise 0.
func smallRoot(v Value) int64 {
	for _, n := range [...]int64{2, 3, 5} {
		if v.Equal(Int(n)) {
			return n
		}
	}
	return 0
}

func (r *Reduction) below(meter *work.Meter, bound modular.Prime) modular.Prime {
	const least = 1 << 24 // smaller primes are too often unlucky
	meter.Spend(20_000)
	p, ok := modular.Below(bound, uint32(r.order))
	if r.tried++; !ok || p < least || r.tried > mostTried {
		meter.Fail(ErrNoPrime)
	}
	return p
}

// Image returns the image in the nth prime field that has one, counting from
// zero. Bit k of signs negates the root Unsigned[k].
func (r *Reduction) Image(meter *work.Meter, n int, signs uint) Image {
	p := modular.Prime(modular.Limit)
	if signs == 0 && len(r.primes) > 0 {
		known := min(n, len(r.primes)-1)
		p, n = r.primes[known]+1, n-known
	}
	for {
		p = r.below(meter, p)
		image, missing := r.image(meter, p, signs)
		if missing >= 0 {
			continue
		}
		r.tried = 0
		if last := len(r.primes) - 1; signs == 0 && (last < 0 || p < r.primes[last]) {
			r.primes = append(r.primes, p)
		}
		if n--; n < 0 {
			return image
		}
	}
}

// image returns the image modulo p as far as it exists, and the first symbol
// that has none, or -1.
func (r *Reduction) image(meter *work.Meter, p modular.Prime, signs uint) (image Image, missing int) {
	meter.Spend(1000 * len(r.symbols))
	image = Image{Prime: p, Residues: make([]uint32, len(r.table.Symbols)), Twisted: make([]bool, len(r.table.Symbols))}
	random := rand.New(rand.NewPCG(uint64(p), 0))
	zeta, _ := p.RootOfUnity(uint32(r.order))
	part := func(n int64) uint32 { return p.Pow(zeta, uint64(r.order/n)) } // a turn by 1/n
	twiceCos := func(z uint32) uint32 { return p.Add(z, p.Inv(z)) }
	for _, i := range r.symbols {
		s := &r.table.Symbols[i]
		x, ok := image.of(s.Of)
		switch s.Kind {
		case Sine:
			z := r.exponential(p, zeta, s.angle)
			x = p.Mul(p.Sub(z, p.Inv(z)), p.Inv(p.Mul(2, part(4))))
			image.Residues[i+1] = p.Mul(twiceCos(z), p.Inv(2))
		case Cosine:
			continue
		case Reciprocal:
			if ok = ok && x != 0; ok {
				x = p.Inv(x)
			}
		case Root:
			switch n := smallRoot(s.Of); {
			case n == 5:
				x = p.Add(p.Mul(2, twiceCos(part(5))), 1)
			case n > 0:
				x = twiceCos(part(4 * n))
			case ok:
				square := x
				if x, ok = p.Sqrt(square); !ok && r.extend {
					image.Square, image.Twisted[i] = cmp.Or(image.Square, square), true
					x, ok = p.Sqrt(p.Mul(square, p.Inv(image.Square)))
				}
			}
			for k, unsigned := range r.Unsigned {
				if unsigned == i && signs>>k&1 == 1 {
					x = p.Sub(0, x)
				}
			}
		default:
			x = 1 + random.Uint32N(uint32(p)-1)
		}
		if !ok {
			return image, i
		}
		image.Residues[i] = x
	}
	return image, -1
}

// exponential returns the image of e^(i·angle). Angles that are multiples of
// one monomial, and not fractions of a turn, are powers of one random residue.
func (r *Reduction) exponential(p modular.Prime, zeta uint32, angle term) uint32 {
	base, power := zeta, new(big.Rat).Mul(angle.coef, big.NewRat(r.order, 2))
	if angle.monomial != monomial(rune(r.table.pi)) || !power.IsInt() {
		like := r.table.anglesLike(angle.monomial)
		base = 2 + rand.New(rand.NewPCG(uint64(p), uint64(like[0]))).Uint32N(uint32(p)-3)
		common := big.NewRat(1, 1)
		for _, i := range like {
			common.Mul(common, new(big.Rat).SetInt(new(big.Rat).Mul(common, r.table.Symbols[i].angle.coef).Denom()))
		}
		power.Mul(angle.coef, common)
	}
	return p.Pow(base, new(big.Int).Mod(power.Num(), big.NewInt(int64(p)-1)).Uint64())
}

// of returns the residue of v, and whether it has one.
func (image Image) of(v Value) (sum uint32, ok bool) {
	p := image.Prime
	for _, a := range v {
		x, ok := p.Rat(a.coef)
		if !ok {
			return 0, false
		}
		for _, i := range a.monomial {
			x = p.Mul(x, image.Residues[i])
		}
		sum = p.Add(sum, x)
	}
	return sum, true
}
