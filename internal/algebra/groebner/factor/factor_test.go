package factor

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"linkwise/internal/algebra/groebner/modular"
	"linkwise/internal/algebra/poly"
	"linkwise/internal/algebra/singular"
	"linkwise/internal/run/work"
)

var ring = poly.NewRing(poly.DegRevLex(), "a", "b", "s", "t", "x", "y")

func describe(t *testing.T, p poly.Poly) []string {
	t.Helper()
	powers, err := Split(t.Context(), nil, p)
	if err != nil {
		t.Fatal(err)
	}
	var texts []string
	for _, power := range powers {
		texts = append(texts, fmt.Sprintf("(%v)^%d", power.Base, power.Exponent))
	}
	return texts
}

func TestKnownFactorisations(t *testing.T) {
	for text, want := range map[string]string{
		"0":                         "",
		"-7/2":                      "",
		"-x^3*y/4":                  "(x)^3 (y)^1",
		"a^2*s^2 - b^2*t^2":         "(a*s + b*t)^1 (a*s - b*t)^1",
		"a^2 + b^2":                 "(a^2 + b^2)^1",
		"x^4 + 4*y^4":               "(x^2 + 2*x*y + 2*y^2)^1 (x^2 - 2*x*y + 2*y^2)^1",
		"a^3 + b^3 + s^3 - 3*a*b*s": "(a + b + s)^1 (a^2 - a*b + b^2 - a*s - b*s + s^2)^1",
		"x^12 - 1":                  "(x + 1)^1 (x - 1)^1 (x^2 + 1)^1 (x^2 + x + 1)^1 (x^2 - x + 1)^1 (x^4 - x^2 + 1)^1",
		// Heron's formula.
		"2*(a^2*b^2 + b^2*s^2 + s^2*a^2) - a^4 - b^4 - s^4": "(a + b + s)^1 (a + b - s)^1 (a - b + s)^1 (a - b - s)^1",
		// The minimal polynomial of √2 + √3 + √5 splits modulo every prime.
		"x^8 - 40*x^6 + 352*x^4 - 960*x^2 + 576": "(x^8 - 40*x^6 + 352*x^4 - 960*x^2 + 576)^1",
		// The first prime tried divides the leading coefficient, or the discriminant.
		"(2147483647*x + 1)*(x + 2)":  "(2147483647*x + 1)^1 (x + 2)^1",
		"(x + 2147483648)*(x + 1)^2":  "(x + 1)^2 (x + 2147483648)^1",
		"(a*x - b)^3*(a - 1)^2*(x+y)": "(a - 1)^2 (x + y)^1 (a*x - b)^3",
	} {
		p, err := ring.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Join(describe(t, p), " "); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func randomProduct(random *rand.Rand) poly.Poly {
	variables, product := 1+random.IntN(ring.Len()), ring.Int(1)
	for range 1 + random.IntN(3) {
		terms := make([]poly.Term, 2+random.IntN(3))
		for i := range terms {
			terms[i] = poly.Term{Coef: big.NewRat(1+random.Int64N(9), 1-2*random.Int64N(2)), Exp: make(poly.Monomial, ring.Len())}
			for range random.IntN(4) {
				terms[i].Exp[random.IntN(variables)]++
			}
		}
		if f := ring.FromTerms(terms); !f.IsZero() {
			product = product.Mul(f.Pow(1 + random.IntN(5)/4))
		}
	}
	return product.Mul(ring.Var(0).Add(ring.Int(random.Int64N(3))))
}

func TestRandomProductsAgreeWithSingular(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	products := make([]poly.Poly, 100)
	script := singular.Declare(ring, 0, nil) + "list L;\n"
	for i := range products {
		products[i] = randomProduct(random)
		script += fmt.Sprintf("L = factorize(%v, 2); print(string(L[1]) + \" \" + string(L[2]));\n", products[i])
	}
	lines := strings.Split(singular.Run(t, script), "\n")
	for i, p := range products {
		bases, exponents, _ := strings.Cut(lines[i], " ")
		var want []string
		for k, base := range singular.Polys(t, ring, bases) {
			want = append(want, fmt.Sprintf("(%v)^%s", base.Primitive(), strings.Split(exponents, ",")[k]))
		}
		got := describe(t, p)
		slices.Sort(got)
		if slices.Sort(want); !slices.Equal(got, want) {
			t.Errorf("%v:\ngot %v\nwant %v", p, got, want)
		}
	}
}

func TestRootsModuloSeven(t *testing.T) {
	for name, c := range map[string]struct {
		poly modular.Poly
		want []uint32
	}{
		"3":          {modular.Poly{3}, nil},
		"x² + 1":     {modular.Poly{1, 0, 1}, nil},
		"2x³ - 2":    {modular.Poly{5, 0, 0, 2}, []uint32{1, 2, 4}},
		"x²(x - 3)²": {modular.Poly{0, 0, 2, 1, 1}, []uint32{0, 3}},
		"x⁷ - x":     {modular.Poly{0, 6, 0, 0, 0, 0, 0, 1}, []uint32{0, 1, 2, 3, 4, 5, 6}},
	} {
		var got []uint32
		err := work.Run(t.Context(), nil, func(m *work.Meter) { got = Roots(m, 7, c.poly) })
		if err != nil || !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, %v; want %v", name, got, err, c.want)
		}
	}
}

func TestBudgetStopsFactoring(t *testing.T) {
	p := ring.Var(0).Pow(210).Sub(ring.Int(1))
	if powers, err := Split(t.Context(), work.NewBudget(1e6, 0), p); !errors.Is(err, work.ErrWork) || powers != nil {
		t.Errorf("got %v, %v; want the budget to run out", powers, err)
	}
}
