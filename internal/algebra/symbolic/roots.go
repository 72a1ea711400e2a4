package symbolic

// Reciprocals and square roots. A root becomes a symbol only if it is not found
// among the values that the table can already write, since a reducible
// relation would admit the root's negative too.

import (
	"errors"
	"math"
	"math/big"
	"slices"
	"sync"

	"linkwise/internal/algebra/groebner/modular"
)

// The errors of an expression that floating point let pass by rounding.
var (
	errZeroDivisor  = errors.New("an expression divides by a number that is exactly zero; correct the divisor")
	errNegativeRoot = errors.New("an expression takes the square root of a number that is just below zero; correct the value under the root")
)

// last returns the latest symbol of a kind in v, or -1.
func (t *Table) last(kind Kind, v Value) int {
	for _, i := range slices.Backward(v.symbols()) {
		if t.Symbols[i].Kind == kind {
			return i
		}
	}
	return -1
}

// symbolFor returns the root or the reciprocal of v, which is made if need be.
func (t *Table) symbolFor(kind Kind, v Value) int {
	t.meter.Spend(10 * len(t.Symbols))
	if i := slices.IndexFunc(t.Symbols, func(s Symbol) bool { return s.Kind == kind && s.Of.Equal(v) }); i >= 0 {
		return i
	}
	x, _ := t.Approx(v)
	s := Symbol{Kind: kind, Role: t.RoleOf(v), Of: v, Approx: 1 / x}
	if kind == Root {
		s.square, s.Approx = v, math.Sqrt(max(x, 0))
	}
	return t.add(s)
}

// Inverse returns 1/v.
func (t *Table) Inverse(v Value) Value {
	if len(v) == 0 {
		t.meter.Fail(errZeroDivisor)
	}
	if r := t.last(Root, v); r >= 0 {
		parts := v.by(r)
		conjugate := parts[0].Sub(t.Mul(parts[1], Of(r)))
		if x, size := t.Approx(conjugate); math.Abs(x) > rounding*size {
			return t.Mul(conjugate, t.Inverse(t.Mul(v, conjugate)))
		}
	}
	scale := new(big.Rat).Inv(v[len(v)-1].coef)
	if len(v) > 1 {
		return Of(t.symbolFor(Reciprocal, v.Scale(scale))).Scale(scale)
	}
	inverse := Rat(scale)
	for _, i := range v[0].monomial {
		factor := t.Symbols[i].Of
		if t.Symbols[i].Kind != Reciprocal {
			k := t.symbolFor(Reciprocal, Of(int(i)))
			factor, t.Symbols[i].cancels = Of(k), k
		}
		inverse = t.Mul(inverse, factor)
	}
	return inverse
}

// Sqrt returns the positive square root of v.
func (t *Table) Sqrt(v Value) Value {
	if x, size := t.Approx(v); x < -rounding*size {
		t.meter.Fail(errNegativeRoot)
	}
	if i := t.last(Reciprocal, v); i >= 0 {
		parts := v.by(i)
		half := len(parts) / 2
		var cleared Value
		for k, part := range parts {
			cleared = cleared.Add(t.Mul(part, t.power(t.Symbols[i].Of, 2*half-k)))
		}
		return t.Mul(t.Sqrt(cleared), t.power(t.Abs(Of(i)), half))
	}
	if root, ok := t.denest(v, true); ok {
		return t.Abs(root)
	}
	return Of(t.symbolFor(Root, v))
}

// denest returns a square root of v that is not itself a new symbol, and
// whether it found one. If allowed, it may make roots of whole numbers.
func (t *Table) denest(v Value, allowed bool) (Value, bool) {
	if len(v) == 0 {
		return nil, true
	}
	r := t.last(Root, v)
	if r < 0 {
		return t.rootOfTerm(v, allowed)
	}
	// (x + y·r)² = a + b·r just when x² = (a ± √(a² − b²r²))/2 and y = b/2x.
	parts, half := v.by(r), big.NewRat(1, 2)
	a, b := parts[0], parts[1]
	norm, ok := t.denest(t.Mul(a, a).Sub(t.Mul(t.Mul(b, b), t.Symbols[r].Of)), false)
	if !ok || t.last(Root, norm) >= r {
		return nil, false
	}
	for _, square := range []Value{a.Add(norm), a.Sub(norm)} {
		if x, ok := t.denest(square.Scale(half), allowed); ok && len(x) > 0 {
			return x.Add(t.Mul(t.Mul(b, Of(r)), t.Inverse(x)).Scale(half)), true
		}
	}
	return nil, false
}

// rootOfTerm is denest for a value without roots. It knows the squares of
// single terms, in which a cosine squared has become 1 − sin².
func (t *Table) rootOfTerm(v Value, allowed bool) (Value, bool) {
	root := Int(1)
	for _, i := range v.symbols() {
		if parts := v.by(i); t.Symbols[i].Kind == Sine && len(parts) == 3 && parts[1] == nil && parts[2].Equal(parts[0].Neg()) {
			v, root = parts[0], t.Mul(root, Of(i+1))
		}
	}
	factors := []rune(v[0].monomial)
	if len(v) > 1 || len(factors)%2 == 1 || v[0].coef.Sign() < 0 {
		return nil, false
	}
	for pair := range slices.Chunk(factors, 2) {
		if pair[0] != pair[1] {
			return nil, false
		}
		root = t.Mul(root, Of(int(pair[0])))
	}
	c := v[0].coef
	whole, ok := t.rootOfWhole(new(big.Int).Mul(c.Num(), c.Denom()), allowed)
	return t.Mul(root, whole).Scale(new(big.Rat).SetFrac(big.NewInt(1), c.Denom())), ok
}

// rootOfWhole is denest for a positive whole number, which it takes over. The
// roots of 2, 3 and 5 are kept apart, because the sines of whole degrees fix
// their signs.
func (t *Table) rootOfWhole(n *big.Int, allowed bool) (Value, bool) {
	const lastTried = 200 // larger square factors stay under the root, which is only less tidy
	t.meter.Spend(lastTried * (50 + n.BitLen()))
	root, quotient, rest := Int(1), new(big.Int), new(big.Int)
	divides := func(d int64) bool {
		quotient.QuoRem(n, big.NewInt(d), rest)
		return rest.Sign() == 0
	}
	for d := int64(2); d <= lastTried; d++ {
		for divides(d * d) {
			n.Set(quotient)
			root = root.Scale(big.NewRat(d, 1))
		}
		if d <= 5 && divides(d) {
			n.Set(quotient)
			root = t.Mul(root, Of(t.symbolFor(Root, Int(d))))
		}
	}
	if n.BitLen() == 1 {
		return root, true
	}
	// The known roots that n might be a product of are found by elimination on
	// quadratic characters, and the guess is then checked.
	class := squareClass{characters(n), Int(1)}
	for _, known := range t.classes {
		if class.characters^known.characters < class.characters {
			class = squareClass{class.characters ^ known.characters, Value{{t.Mul(class.root, known.root)[0].monomial, big.NewRat(1, 1)}}}
		}
	}
	whole := Rat(new(big.Rat).SetInt(n))
	product, _ := t.Mul(whole, t.Mul(class.root, class.root)).Rational()
	if r := new(big.Int).Sqrt(product.Num()); rest.Mul(r, r).Cmp(product.Num()) == 0 {
		return t.Mul(root, t.Inverse(class.root)).Scale(new(big.Rat).SetInt(r)), true
	}
	if !allowed {
		return nil, false
	}
	fresh := Of(t.symbolFor(Root, whole))
	if class.characters != 0 {
		t.classes = append(t.classes, squareClass{class.characters, t.Mul(class.root, fresh)})
	}
	return t.Mul(root, fresh), true
}

// squareClass is a product of roots of whole numbers, with the characters of
// its square. No class has the highest character of an earlier one.
type squareClass struct {
	characters uint64
	root       Value
}

// characters returns a bit for each of 64 fixed moduli, set if the Jacobi
// symbol of n is −1. A product's bits are the sum, modulo 2, of its factors'.
func characters(n *big.Int) (bits uint64) {
	for k, p := range characterPrimes() {
		if big.Jacobi(n, p) < 0 {
			bits |= 1 << k
		}
	}
	return bits
}

var characterPrimes = sync.OnceValue(func() (primes [64]*big.Int) {
	p := modular.Prime(modular.Limit)
	for k := range primes {
		p, _ = modular.Below(p, 1)
		primes[k] = big.NewInt(int64(p))
	}
	return primes
})
