package groebner

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"linkwise/internal/algebra/groebner/modular"
	"linkwise/internal/algebra/groebner/monomial"
	"linkwise/internal/algebra/poly"
	"linkwise/internal/run/work"
)

func expectBasis(t *testing.T, b *Basis, texts ...string) {
	t.Helper()
	if want := parse(t, b.Ring, texts...); !slices.EqualFunc(b.Polys, want, poly.Poly.Equal) || b.Certainty != Proved {
		t.Errorf("got %v (proved: %v); want %v, proved", b.Polys, b.Certainty == Proved, want)
	}
}

func modulo(ideal Ideal, prime modular.Prime) Ideal {
	ideal.Prime = prime
	return ideal
}

// The counts of cyclic roots are Björck and Fröberg's. Katsura's system has all
// the solutions that Bézout's theorem allows.
func TestKnownCounts(t *testing.T) {
	degree := poly.DegRevLex()
	for name, c := range map[string]struct {
		ideal             Ideal
		dimension, degree int
	}{
		"cyclic 4":       {cyclic(degree, 4), 1, 4},
		"cyclic 5":       {cyclic(poly.Lex(), 5), 0, 70},
		"cyclic 6":       {cyclic(degree, 6), 0, 156},
		"cyclic 7 mod p": {modulo(cyclic(degree, 7), 32003), 0, 924},
		"Katsura 4":      {katsura(poly.Lex(), 4), 0, 16},
		"Katsura 6":      {katsura(degree, 6), 0, 64},
		"Katsura 7":      {modulo(katsura(poly.Blocks(3), 7), 2147483647), 0, 128},
	} {
		if b := compute(t, c.ideal); b.Dimension() != c.dimension || b.Degree() != c.degree || b.Certainty != Proved {
			t.Errorf("%s: dimension %d, degree %d (proved: %v); want %d, %d, proved",
				name, b.Dimension(), b.Degree(), b.Certainty == Proved, c.dimension, c.degree)
		}
	}
}

func TestTrivialIdeals(t *testing.T) {
	for _, order := range orders {
		for _, n := range []int{0, 3} {
			r := numbered(order, n)
			zero := compute(t, Ideal{Ring: r, Polys: []poly.Poly{r.Zero()}})
			if expectBasis(t, zero); zero.Dimension() != n {
				t.Errorf("the zero ideal in %d variables has dimension %d", n, zero.Dimension())
			}
			unit := compute(t, Ideal{Ring: r, Polys: []poly.Poly{r.Int(6)}})
			if expectBasis(t, unit, "1"); !unit.IsUnit() || unit.Dimension() != -1 {
				t.Errorf("the unit ideal has dimension %d", unit.Dimension())
			}
			expectBasis(t, compute(t, Ideal{r, 3, []poly.Poly{r.Int(6)}}))
		}
	}
}

// firstPrimes are the first prime that lifting uses, the second, and the product
// of the first three, which is as many as it takes to accept a small coefficient.
var firstPrimes = []string{"2147483647", "2147483629", "(2147483647*2147483629*2147483587)"}

// Each system is another one modulo p.
func TestUnluckyPrimes(t *testing.T) {
	for _, p := range firstPrimes {
		for _, order := range orders {
			r := poly.NewRing(order, "x", "y")
			solve := func(texts ...string) *Basis { return compute(t, Ideal{Ring: r, Polys: parse(t, r, texts...)}) }
			expectBasis(t, solve("x", "x + y*"+p), "y", "x")
			expectBasis(t, solve("x - 1", "x - 1 - "+p), "1")
			expectBasis(t, solve("x + y", "x + y + y*"+p+" - 1"), "y - 1/"+p, "x + 1/"+p)
			expectBasis(t, solve("x + y*"+p+" + 1"), "x + y*"+p+" + 1")
			expectBasis(t, solve("x/"+p+" - 1"), "x - "+p)
		}
		r := poly.NewRing(poly.Lex(), "x", "y")
		expectBasis(t, compute(t, Ideal{Ring: r, Polys: parse(t, r, "x^2 - y", "y^2 - x*"+p)}), "y^4 - y*"+p+"^2", "x - y^2/"+p)
	}
}

// The generators are a degree basis with the same terms modulo p. But there the
// solutions (1, 1) and (-1, 1) share their y, so the change of order differs.
// With q = y² + y + 1 the second says (x - q)(y - 1) = -p, and multiplying that
// by x + q gives x.
func TestPrimesUnluckyOnlyForTheChangeOfOrder(t *testing.T) {
	const q = "(y^2 + y + 1)"
	for _, p := range firstPrimes {
		// With a free z, the Hilbert series takes the place of FGLM.
		for _, names := range [][]string{{"x", "y"}, {"x", "y", "z"}} {
			r := poly.NewRing(poly.Lex(), names...)
			b := compute(t, Ideal{Ring: r, Polys: parse(t, r, "x^2 - 1", "y^3 - 1 - "+p+" - x*(y - 1)")})
			expectBasis(t, b, "(y^3 - 1 - "+p+")^2 - (y - 1)^2", "x + "+q+" - ("+q+"^2 - 1)*(y - 1)/"+p)
		}
	}
}

// The coefficient 2a + b = 1 + p of the lexicographic basis looks like 1 to the
// first three primes, although a and b do not look small. Only the proof can tell.
func TestProofRejectsAWronglyLiftedChangeOfOrder(t *testing.T) {
	r := poly.NewRing(poly.Lex(), "x", "y")
	a, b := "3^50", "(1 + "+firstPrimes[2]+" - 2*3^50)"
	basis := compute(t, Ideal{Ring: r, Polys: parse(t, r, "y^2 - y*"+a+" - x", "x^2 - x*y*"+b)})
	expectBasis(t, basis, "y^2*(y - "+a+")*(y - "+a+" - "+b+")", "x - y^2 + y*"+a)
}

func TestUnsuitablePrimes(t *testing.T) {
	r := numbered(poly.Lex(), 2)
	for _, prime := range []modular.Prime{1, 5, 15, 4294967291} {
		if b, err := Compute(t.Context(), nil, Ideal{r, prime, parse(t, r, "x0/5 + x1")}); err == nil {
			t.Errorf("modulo %d: got %v, want an error", prime, b.Polys)
		}
	}
}

func TestManyVariables(t *testing.T) {
	const n = 300
	for _, order := range orders {
		r := numbered(order, n)
		chain, circles := Ideal{Ring: r}, Ideal{Ring: r}
		var want []string
		for i := n - 2; i >= 0; i-- {
			chain.Polys = append(chain.Polys, r.Var(i).Sub(r.Var(i+1)).Sub(r.Int(1)))
			want = append(want, fmt.Sprintf("x%d - x%d - %d", i, n-1, n-1-i))
			if i%2 == 0 {
				circles.Polys = append(circles.Polys, r.Var(i).Pow(2).Add(r.Var(i+1).Pow(2)).Sub(r.Int(1)))
			}
		}
		expectBasis(t, compute(t, chain), want...)
		if b := compute(t, circles); b.Dimension() != n/2 || b.Degree() != math.MaxInt {
			t.Errorf("%d circles have dimension %d and degree %d", n/2, b.Dimension(), b.Degree())
		}
	}
}

func TestHighDegrees(t *testing.T) {
	r := poly.NewRing(poly.Lex(), "x", "y", "z")
	expectBasis(t, compute(t, Ideal{Ring: r, Polys: parse(t, r, "x - y^100", "y - z^100")}), "y - z^100", "x - z^10000")
	for _, texts := range [][]string{{"x - y^200", "y - z^200"}, {"x^32768"}} {
		if _, err := Compute(t.Context(), nil, Ideal{Ring: r, Polys: parse(t, r, texts...)}); !errors.Is(err, monomial.ErrOverflow) {
			t.Errorf("%v: got %v, want an overflow", texts, err)
		}
	}
}

// The generators fit fields of 8 bits, and the lcm of their leading monomials
// does not. There are 100² - 1 solutions, as x = 1/y^100 leaves y^9999 = 1.
func TestPairOutgrowsNarrowFields(t *testing.T) {
	r := poly.NewRing(poly.DegRevLex(), "x", "y")
	b := compute(t, Ideal{Ring: r, Polys: parse(t, r, "x^100*y - 1", "x*y^100 - 1")})
	if expectBasis(t, b, "x^99 - y^99", "x*y^100 - 1", "y^199 - x^98"); b.Degree() != 9999 {
		t.Errorf("got %d solutions, want 9999", b.Degree())
	}
}

// Every coordinate of a cyclic 5-root is a root of this polynomial, as the
// solutions are the fifth roots of unity times 1 and (-3 ± √5)/2.
func TestMembershipOfHighPowers(t *testing.T) {
	for _, prime := range []modular.Prime{0, 32003} {
		b := compute(t, modulo(cyclic(poly.DegRevLex(), 5), prime))
		for text, want := range map[string]bool{
			"x0^25*x2^9*(x1^5 - 1)*(x1^10 + 123*x1^5 + 1)": true,
			"x0^25*x2^9*(x1^5 - 1)*(x1^10 + 122*x1^5 + 1)": false,
		} {
			if got, err := b.Contains(t.Context(), work.NewBudget(1e8, 0), parse(t, b.Ring, text)[0]); got != want || err != nil {
				t.Errorf("%s modulo %d: got %v, %v; want %v", text, prime, got, err, want)
			}
		}
	}
}

func TestRadicalContains(t *testing.T) {
	r := poly.NewRing(poly.Lex(), "x", "y", "_t")
	ideal := Ideal{Ring: r, Polys: parse(t, r, "x^3", "(y - 1)^2*_t")}
	for text, want := range map[string]bool{"x": true, "x + y*_t - _t": true, "y - 1": false, "1": false, "0": true} {
		got, certainty, err := RadicalContains(t.Context(), nil, ideal, parse(t, r, text)[0])
		if got != want || certainty != Proved || err != nil {
			t.Errorf("%s: got %v (proved: %v), %v; want %v", text, got, certainty == Proved, err, want)
		}
	}
}

func TestDistinctSolutions(t *testing.T) {
	r := poly.NewRing(poly.DegRevLex(), "x", "y")
	count := func(ideal Ideal) (int, error) { return compute(t, ideal).DistinctSolutions(t.Context(), nil) }
	for want, texts := range [][]string{
		{"x", "x - 1"},
		{"x^2", "x*y", "y^2"},
		{"x^2 + y^2 - 1", "x^2 + 4*y^2 - 1"}, // an ellipse that touches a circle twice
		{"x^2 + y^2 - 1", "y - x^2 + 1"},     // a parabola that touches it and cuts it twice
		{"x^2 - 1", "y^2 - 1"},
		{"x - y^2", "y^5 - 2"},
	} {
		if got, err := count(Ideal{r, 32003, parse(t, r, texts...)}); got != want || err != nil {
			t.Errorf("%v: got %d, %v; want %d", texts, got, err, want)
		}
	}
	for _, ideal := range []Ideal{{r, 32003, parse(t, r, "x")}, {r, 0, parse(t, r, "x", "y")}, {r, 3, parse(t, r, "x^3 - 1", "y")}} {
		if got, err := count(ideal); err == nil {
			t.Errorf("%v modulo %d: got %d, want an error", ideal.Polys, ideal.Prime, got)
		}
	}
}
