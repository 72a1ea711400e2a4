package poly

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func parse(t *testing.T, r *Ring, text string) Poly {
	t.Helper()
	p, err := r.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// The polynomial is the example of Cox, Little and O'Shea, section 2.2.
func TestOrders(t *testing.T) {
	for _, c := range []struct {
		order             Order
		text, declaration string
	}{
		{Lex(), "-5*x^3 + 7*x^2*z^2 + 4*x*y^2*z + 4*z^2", "7, (x, y, z), lp"},
		{DegRevLex(), "4*x*y^2*z + 7*x^2*z^2 - 5*x^3 + 4*z^2", "7, (x, y, z), dp"},
		{Blocks(0, 2), "-5*x^3 + 4*x*y^2*z + 7*x^2*z^2 + 4*z^2", "7, (x, y, z), (dp(2), dp(1))"},
	} {
		r := NewRing(c.order, "x", "y", "z")
		if got := parse(t, r, "4*x*y^2*z + 4*z^2 - 5*x^3 + 7*x^2*z^2").String(); got != c.text || r.Singular(7) != c.declaration {
			t.Errorf("got %s in %s, want %s in %s", got, r.Singular(7), c.text, c.declaration)
		}
	}
}

func TestNormalisations(t *testing.T) {
	r := NewRing(Lex(), "x", "y")
	p := parse(t, r, "-4/3*x + 2/9*y - 6")
	if got, want := p.Primitive().String(), "6*x - y + 27"; got != want {
		t.Errorf("primitive: got %s, want %s", got, want)
	}
	if got, want := p.Monic().String(), "x - 1/6*y + 9/2"; got != want {
		t.Errorf("monic: got %s, want %s", got, want)
	}
	if got, want := p.In(NewRing(Lex(), "y", "z", "x")).String(), "2/9*y - 4/3*x - 6"; got != want {
		t.Errorf("in another ring: got %s, want %s", got, want)
	}
}

func TestParseRefuses(t *testing.T) {
	r := NewRing(Lex(), "x", "y")
	for _, text := range []string{"", "z", "x +", "(x", "x)", "x y", "1/x", "1/0", "x^-1", "x^y", "x^70000", "1.5"} {
		if p, err := r.Parse(text); err == nil {
			t.Errorf("%q was read as %v", text, p)
		}
	}
}

func randomPoly(random *rand.Rand, r *Ring) Poly {
	terms := make([]Term, random.IntN(6))
	for i := range terms {
		terms[i] = Term{big.NewRat(random.Int64N(11)-5, 1+random.Int64N(3)), make(Monomial, r.Len())}
		for v := range terms[i].Exp {
			terms[i].Exp[v] = random.Int32N(3)
		}
	}
	return r.FromTerms(terms)
}

func TestAlgebraicLaws(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 150 {
		r := NewRing([]Order{Lex(), DegRevLex(), Blocks(2)}[i%3], "x", "θ1", "a.b_c")
		f, g, h := randomPoly(random, r), randomPoly(random, r), randomPoly(random, r)
		collected := r.Zero()
		for k, c := range f.Coefficients(1) {
			collected = collected.Add(c.Mul(r.Var(1).Pow(k)))
		}
		for law, sides := range map[string][2]Poly{
			"printing":     {parse(t, r, f.String()), f},
			"distribution": {f.Mul(g.Sub(h)), g.Mul(f).Sub(h.Mul(f))},
			"power":        {f.Pow(3), f.Mul(f).Mul(f)},
			"product rule": {f.Mul(g).Derivative(1), f.Derivative(1).Mul(g).Add(f.Mul(g.Derivative(1)))},
			"coefficients": {collected, f},
		} {
			if !sides[0].Equal(sides[1]) {
				t.Fatalf("%s fails for %v, %v and %v: %v is not %v", law, f, g, h, sides[0], sides[1])
			}
		}
	}
}
