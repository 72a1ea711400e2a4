package symbolic

// Sines and cosines. An angle is split into its terms, which are added by the
// usual formulas. Multiples of 15° have radicals; any other term is written by
// the angles that the table has, or else gets a pair of symbols.

import (
	"math"
	"math/big"
	"strings"

	"linkwise/internal/text/words"
)

// Angle is an angle by its sine and cosine.
type Angle struct {
	Sin, Cos Value
}

// AngleOf returns the angle whose sine is the given symbol.
func AngleOf(sine int) Angle { return Angle{Of(sine), Of(sine + 1)} }

// Neg returns −a.
func (a Angle) Neg() Angle { return Angle{a.Sin.Neg(), a.Cos} }

// Sum returns a + b.
func (t *Table) Sum(a, b Angle) Angle {
	return Angle{t.Mul(a.Sin, b.Cos).Add(t.Mul(a.Cos, b.Sin)), t.Mul(a.Cos, b.Cos).Sub(t.Mul(a.Sin, b.Sin))}
}

// Multiple returns n·a.
func (t *Table) Multiple(a Angle, n int) Angle {
	if n < 0 {
		a, n = a.Neg(), -n
	}
	sum := Angle{Cos: Int(1)}
	for range n {
		sum = t.Sum(sum, a)
	}
	return sum
}

// maxMultiple is the greatest multiple of an angle that is written out.
const maxMultiple = 8

// multiple returns a/b, and whether it is a whole number up to maxMultiple.
func multiple(a, b *big.Rat) (int, bool) {
	q := new(big.Rat).Quo(a, b)
	return int(q.Num().Int64()), q.IsInt() && q.Num().CmpAbs(big.NewInt(maxMultiple)) <= 0
}

// sincos returns the angle of so many radians. The unit, in radians, is the
// one in which parameters are angles.
func (t *Table) sincos(radians, unit Value) Angle {
	sum := Angle{Cos: Int(1)}
	for _, a := range radians {
		size := term{a.monomial, new(big.Rat).Abs(a.coef)}
		var part Angle
		if a.monomial == monomial(rune(t.pi)) {
			part = t.ofHalfTurns(size.coef)
		} else {
			part = t.ofTerm(size, unit)
		}
		if a.coef.Sign() < 0 {
			part = part.Neg()
		}
		sum = t.Sum(sum, part)
	}
	return sum
}

// anglesLike returns the sines of the angles that are multiples of a monomial.
func (t *Table) anglesLike(m monomial) (sines []int) {
	for i, s := range t.Symbols {
		if s.angle.coef != nil && s.angle.monomial == m {
			sines = append(sines, i)
		}
	}
	return sines
}

// steps returns how many whole steps of π/per make q·π, within one turn, and
// whether they do.
func steps(q *big.Rat, per int64) (int, bool) {
	n := new(big.Rat).Mul(q, big.NewRat(per, 1))
	return int(new(big.Int).Mod(n.Num(), big.NewInt(2*per)).Int64()), n.IsInt()
}

// ofTwelfths returns the angle of n times 15°.
func (t *Table) ofTwelfths(n int) Angle {
	a := t.Multiple(Angle{Sin: Int(1)}, n/6)
	root := func(k int64) Value { return t.Sqrt(Rat(big.NewRat(k, 4))) }
	switch n %= 6; n {
	case 0:
		return a
	case 2, 3, 4:
		return t.Sum(a, Angle{root(int64(n - 1)), root(int64(5 - n))})
	}
	return t.Sum(t.Sum(a, t.ofTwelfths(3)), t.Multiple(t.ofTwelfths(2), (n-3)/2))
}

// ofHalfTurns returns the angle q·π.
func (t *Table) ofHalfTurns(q *big.Rat) Angle {
	if n, ok := steps(q, 12); ok {
		return t.ofTwelfths(n)
	}
	// Try ±a, then ±a ± b, give or take right angles.
	type signed struct {
		size  *big.Rat
		angle Angle
	}
	known := []signed{{new(big.Rat), Angle{Cos: Int(1)}}}
	pi := monomial(rune(t.pi))
	for _, i := range t.anglesLike(pi) {
		size := t.Symbols[i].angle.coef
		known = append(known, signed{size, AngleOf(i)}, signed{new(big.Rat).Neg(size), AngleOf(i).Neg()})
	}
	for k, a := range known {
		t.meter.Spend(termCost * len(known))
		for _, b := range known[k:] {
			rest := new(big.Rat).Sub(q, a.size)
			if n, ok := steps(rest.Sub(rest, b.size), 2); ok {
				return t.Sum(t.Sum(a.angle, b.angle), t.ofTwelfths(6*n))
			}
		}
	}
	return t.newPair(term{pi, q}, Decimal(new(big.Rat).Mul(q, big.NewRat(180, 1)))+"°")
}

// ofTerm returns an angle that is a positive multiple of a monomial other than π.
func (t *Table) ofTerm(a term, unit Value) Angle {
	for _, i := range t.anglesLike(a.monomial) {
		if n, ok := multiple(a.coef, t.Symbols[i].angle.coef); ok {
			return t.Multiple(AngleOf(i), n)
		}
	}
	if angle, ok := t.ofArc(a); ok {
		return angle
	}
	return t.newNamed(a, unit)
}

// ofArc returns a multiple of an arc or of half of one, and whether a is that.
func (t *Table) ofArc(a term) (Angle, bool) {
	factors := []rune(a.monomial)
	if len(factors) != 1 || t.Symbols[factors[0]].arc == nil {
		return Angle{}, false
	}
	arc, half := *t.Symbols[factors[0]].arc, big.NewRat(1, 2)
	if n, ok := multiple(a.coef, big.NewRat(1, 1)); ok {
		return t.Multiple(arc, n), true
	}
	n, ok := multiple(a.coef, half)
	if !ok {
		return Angle{}, false
	}
	cos := t.Sqrt(arc.Cos.Add(Int(1)).Scale(half)) // positive, since an arc is under half a turn
	return t.Multiple(Angle{t.Mul(arc.Sin, t.Inverse(cos)).Scale(half), cos}, n), true
}

// newNamed returns an angle with new symbols, named by its radians, by its
// parameters, or else by its approximate value.
func (t *Table) newNamed(a term, unit Value) Angle {
	if a.monomial == "" {
		return t.newPair(a, Decimal(a.coef)+" rad")
	}
	inUnits := t.Mul(Value{a}, t.Inverse(unit))[0]
	var names []string
	for _, i := range inUnits.monomial {
		if t.Symbols[i].Kind != Variable {
			x, _ := t.Approx(Value{a})
			angle := t.newPair(a, "≈"+words.Number(x*180/math.Pi, 8)+"°")
			t.Symbols[angle.Sin.symbols()[0]].Nameless = true
			return angle
		}
		names = append(names, t.Symbols[i].Name)
	}
	name := strings.Join(names, "*")
	if n, ok := multiple(inUnits.coef, big.NewRat(1, 1)); ok {
		return t.Multiple(t.newPair(term{a.monomial, unit[0].coef}, name), n)
	}
	return t.newPair(a, strings.TrimPrefix(inUnits.coef.Num().String()+"*"+name, "1*")+strings.TrimSuffix("/"+inUnits.coef.Denom().String(), "/1"))
}

// newPair returns an angle with symbols of its own, and relates it to those
// that are its multiples.
func (t *Table) newPair(a term, name string) Angle {
	x, _ := t.Approx(Value{a})
	others := t.anglesLike(a.monomial)
	sine := t.NewAngle(t.RoleOf(Value{a}), name, x)
	t.Symbols[sine].angle = a
	for _, i := range others {
		if n, ok := multiple(t.Symbols[i].angle.coef, a.coef); ok {
			same := t.Multiple(AngleOf(sine), n)
			t.relations = append(t.relations, same.Sin.Sub(Of(i)), same.Cos.Sub(Of(i+1)))
		}
	}
	return AngleOf(sine)
}

// arc returns, in radians from −π to π, the angle with a given sine and cosine.
func (t *Table) arc(a Angle) Value {
	sin, _ := t.Approx(a.Sin)
	cos, _ := t.Approx(a.Cos)
	x := math.Atan2(sin, cos)
	same := func(b Angle) bool { return a.Sin.Equal(b.Sin) && a.Cos.Equal(b.Cos) }
	if n := math.Round(x * 12 / math.Pi); math.Abs(x-n*math.Pi/12) < 1e-9 && same(t.ofTwelfths(int(n)+24)) {
		return Of(t.pi).Scale(big.NewRat(int64(n), 12))
	}
	for i, s := range t.Symbols {
		if s.arc != nil && same(*s.arc) {
			return Of(i)
		}
	}
	return Of(t.add(Symbol{Kind: Opaque, Nameless: true, Role: max(t.RoleOf(a.Sin), t.RoleOf(a.Cos)), Approx: x, arc: &a}))
}

// Decimal returns c as a decimal if that is exact and about as short, and
// otherwise as a fraction.
func Decimal(c *big.Rat) string {
	fraction := c.RatString()
	if digits, exact := c.FloatPrec(); exact && len(c.FloatString(digits)) <= len(fraction)+1 {
		return c.FloatString(digits)
	}
	return fraction
}
