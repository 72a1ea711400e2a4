package groebner

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"linkwise/internal/algebra/groebner/modular"
	"linkwise/internal/algebra/poly"
	"linkwise/internal/algebra/singular"
	"linkwise/internal/run/work"
)

// asSingularHasIt reports whether polys are, one for one, the polynomials that
// Singular lists. Those may come in any sequence and with negative residues.
func asSingularHasIt(t *testing.T, ideal Ideal, list string) bool {
	t.Helper()
	want := singular.Polys(t, ideal.Ring, list)
	if ideal.Prime != 0 {
		for i, p := range want {
			residues := make([]uint32, len(p.Terms()))
			for k, term := range p.Terms() {
				residues[k], _ = ideal.Prime.Rat(term.Coef)
			}
			want[i] = fromResidues(ideal.Ring, supportsOf(want)[i], residues)
		}
	}
	slices.SortFunc(want, func(f, g poly.Poly) int { return ideal.Ring.Compare(f.Lead().Exp, g.Lead().Exp) })
	return slices.EqualFunc(inRing(ideal.Ring, ideal.Polys), want, poly.Poly.Equal)
}

// ask runs, for each ideal, the statements that question gives for it, and
// returns the lines printed for each.
func ask(t *testing.T, ideals []Ideal, question func(i int) string) [][]string {
	t.Helper()
	var script strings.Builder
	for i, ideal := range ideals {
		script.WriteString(singular.Declare(ideal.Ring, uint32(ideal.Prime), ideal.Polys))
		script.WriteString(question(i) + "\nkill R; print(\"next\");\n")
	}
	var answers [][]string
	for _, answer := range strings.Split(singular.Run(t, script.String()), "next")[:len(ideals)] {
		answers = append(answers, strings.Fields(answer))
	}
	return answers
}

func randomIdeals(seed uint64, count int, order poly.Order) []Ideal {
	random := rand.New(rand.NewPCG(seed, 1))
	primes := []modular.Prime{0, 2, 0, 7, 0, 32003, 0, 2147483647}
	ideals := make([]Ideal, count)
	for i := range ideals {
		ideals[i] = randomIdeal(random, order)
		ideals[i].Prime = primes[i%len(primes)]
	}
	return ideals
}

var orders = map[string]poly.Order{"degree": poly.DegRevLex(), "lex": poly.Lex(), "blocks": poly.Blocks(2, 2)}

func TestRandomBasesAgreeWithSingular(t *testing.T) {
	for name, order := range orders {
		t.Run(name, func(t *testing.T) {
			ideals := randomIdeals(1, 120, order)
			answers := ask(t, ideals, func(int) string {
				return "ideal G = simplify(groebner(I), 1); print(string(G)); print(dim(G)); print(vdim(G));"
			})
			for i, ideal := range ideals {
				b := compute(t, ideal)
				if !asSingularHasIt(t, b.Ideal, answers[i][0]) || b.Certainty != Proved {
					t.Fatalf("%v modulo %d:\ngot %v (proved: %v)\nwant %s", ideal.Polys, ideal.Prime, b.Polys, b.Certainty == Proved, answers[i][0])
				}
				if got := b.Dimension(); fmt.Sprint(got) != answers[i][1] {
					t.Errorf("%v: dimension %d, want %s", b.Polys, got, answers[i][1])
				}
				if b.Dimension() <= 0 && fmt.Sprint(b.Degree()) != answers[i][2] {
					t.Errorf("%v: %d solutions, want %s", b.Polys, b.Degree(), answers[i][2])
				}
			}
		})
	}
}

// As generators, some of these bases swell the numbers of the proof. The budget
// cuts it short, and the probable answers must be right as well.
func TestBasesFromOtherOrdersAgreeWithSingular(t *testing.T) {
	ideals := randomIdeals(2, 48, poly.Blocks(1))
	answers := ask(t, ideals, func(int) string { return "print(string(simplify(groebner(I), 1)));" })
	for i, ideal := range ideals {
		for name, order := range orders {
			names := ideal.Ring.Names()
			slices.Reverse(names)
			from := compute(t, Ideal{poly.NewRing(order, names...), ideal.Prime, ideal.Polys})
			b, err := Compute(t.Context(), work.NewBudget(2e8, 0), Ideal{ideal.Ring, ideal.Prime, from.Polys})
			if err != nil || !asSingularHasIt(t, b.Ideal, answers[i][0]) {
				t.Fatalf("%v modulo %d from %s order:\ngot %v, %v\nwant %s", ideal.Polys, ideal.Prime, name, b, err, answers[i][0])
			}
		}
	}
}

func TestNormalFormsAgreeWithSingular(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 2))
	ideals := randomIdeals(3, 60, poly.DegRevLex())
	dividends := make([]poly.Poly, len(ideals))
	answers := ask(t, ideals, func(i int) string {
		dividends[i] = randomPoly(random, ideals[i].Ring, 3+i%3*5)
		return fmt.Sprintf("print(string(reduce(poly(%v), std(I))));", dividends[i])
	})
	for i, ideal := range ideals {
		rest, err := compute(t, ideal).NormalForm(t.Context(), nil, dividends[i])
		if err != nil || !asSingularHasIt(t, Ideal{ideal.Ring, ideal.Prime, []poly.Poly{rest}}, answers[i][0]) {
			t.Fatalf("%v by %v modulo %d:\ngot %v, %v\nwant %s", dividends[i], ideal.Polys, ideal.Prime, rest, err, answers[i][0])
		}
	}
}

func TestEliminationAgreesWithSingular(t *testing.T) {
	ideals := randomIdeals(4, 60, poly.DegRevLex())
	answers := ask(t, ideals, func(int) string {
		return `print(string(simplify(std(eliminate(I, x1)), 1)));
ideal J = I; for (int k = 0; k < 12; k++) { J = quotient(J, x0); } kill k; print(string(simplify(std(J), 1)));`
	})
	for i, ideal := range ideals {
		keep := poly.NewRing(poly.DegRevLex(), slices.Delete(ideal.Ring.Names(), 1, 2)...)
		b, err := Eliminate(t.Context(), nil, ideal, keep)
		if err != nil || !asSingularHasIt(t, b.Ideal, answers[i][0]) {
			t.Fatalf("%v modulo %d without x1:\ngot %v, %v\nwant %s", ideal.Polys, ideal.Prime, b, err, answers[i][0])
		}
		b, err = Saturate(t.Context(), nil, ideal, ideal.Ring.Var(0))
		if err != nil || !asSingularHasIt(t, b.Ideal, answers[i][1]) {
			t.Fatalf("%v modulo %d saturated by x0:\ngot %v, %v\nwant %s", ideal.Polys, ideal.Prime, b, err, answers[i][1])
		}
	}
}
