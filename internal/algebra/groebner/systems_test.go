package groebner

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"linkwise/internal/algebra/poly"
)

// numbered returns the ring in x0, x1 and so on.
func numbered(order poly.Order, n int) *poly.Ring {
	names := make([]string, n)
	for i := range names {
		names[i] = fmt.Sprint("x", i)
	}
	return poly.NewRing(order, names...)
}

func parse(t testing.TB, ring *poly.Ring, texts ...string) []poly.Poly {
	t.Helper()
	polys := make([]poly.Poly, len(texts))
	for i, text := range texts {
		var err error
		if polys[i], err = ring.Parse(text); err != nil {
			t.Fatal(err)
		}
	}
	return polys
}

func compute(t testing.TB, ideal Ideal) *Basis {
	t.Helper()
	b, err := Compute(t.Context(), nil, ideal)
	if err != nil {
		t.Fatal(err)
	}
	return b
}

// cyclic returns the equations of the cyclic n-roots (Björck and Fröberg, 1991).
func cyclic(order poly.Order, n int) Ideal {
	r := numbered(order, n)
	ideal := Ideal{Ring: r}
	for length := 1; length <= n; length++ {
		sum := r.Zero()
		for start := range n {
			product := r.Int(1)
			for i := range length {
				product = product.Mul(r.Var((start + i) % n))
			}
			sum = sum.Add(product)
		}
		if length == n {
			sum = sum.Sub(r.Int(int64(n)))
		}
		ideal.Polys = append(ideal.Polys, sum)
	}
	return ideal
}

// katsura returns Katsura's equations in n+1 variables, with 2^n solutions.
func katsura(order poly.Order, n int) Ideal {
	r := numbered(order, n+1)
	u := func(i int) poly.Poly {
		if i = max(i, -i); i > n {
			return r.Zero()
		}
		return r.Var(i)
	}
	total := r.Int(-1)
	for i := -n; i <= n; i++ {
		total = total.Add(u(i))
	}
	ideal := Ideal{Ring: r, Polys: []poly.Poly{total}}
	for k := range n {
		sum := u(k).Neg()
		for i := -n; i <= n; i++ {
			sum = sum.Add(u(i).Mul(u(k - i)))
		}
		ideal.Polys = append(ideal.Polys, sum)
	}
	return ideal
}

// randomPoly returns up to five terms of at most the given degree.
func randomPoly(random *rand.Rand, ring *poly.Ring, degree int) poly.Poly {
	terms := make([]poly.Term, 2+random.IntN(4))
	for i := range terms {
		exps := make(poly.Monomial, ring.Len())
		for range max(random.IntN(degree+1), random.IntN(degree+1)) {
			exps[random.IntN(len(exps))]++
		}
		terms[i] = poly.Term{Coef: big.NewRat(random.Int64N(19)-9, []int64{1, 1, 1, 5, 11}[random.IntN(5)]), Exp: exps}
	}
	return ring.FromTerms(terms)
}

// randomIdeal returns an ideal in 3 to 5 variables that is as likely to be a
// surface, a curve, some points or inconsistent.
func randomIdeal(random *rand.Rand, order poly.Order) Ideal {
	n := 3 + random.IntN(3)
	ideal := Ideal{Ring: numbered(order, n)}
	for range n - 2 + random.IntN(4) {
		ideal.Polys = append(ideal.Polys, randomPoly(random, ideal.Ring, max(2, 6-n)))
	}
	return ideal
}
