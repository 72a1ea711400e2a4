// Package factor splits polynomials in several variables into factors that are
// irreducible over the rationals.
//
// This file finds a few factors at a time and divides them out. A content is
// found by factoring one coefficient, which has fewer variables, so no greatest
// common divisor in several variables is ever needed.
package factor

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"linkwise/internal/algebra/poly"
	"linkwise/internal/run/work"
)

// A Power is a factor and its multiplicity.
type Power struct {
	Base     poly.Poly
	Exponent int
}

// Split returns the irreducible factors of p, simplest first, and none if it is
// constant. Each is primitive (see poly.Poly.Primitive), and their product is p
// up to a constant. The product of the bases alone is p's square-free part.
func Split(ctx context.Context, budget *work.Budget, p poly.Poly) ([]Power, error) {
	var powers []Power
	err := work.Run(ctx, budget, func(m *work.Meter) { powers = newSplitter(m).powers(p) })
	slices.SortFunc(powers, func(a, b Power) int {
		f, g := a.Base, b.Base
		return cmp.Or(f.Degree()-g.Degree(), len(f.Terms())-len(g.Terms()), cmp.Compare(f.String(), g.String()))
	})
	return powers, err
}

// A splitter charges its arithmetic to a meter. Its random choices affect the
// work done, but not the result.
type splitter struct {
	meter  *work.Meter
	random *rand.Rand
}

func newSplitter(m *work.Meter) splitter { return splitter{m, rand.New(rand.NewPCG(1, 2))} }

// powers returns the factorisation of f.
func (s splitter) powers(f poly.Poly) []Power {
	var powers []Power
	for f = f.Primitive(); !f.IsConstant(); {
		for _, base := range s.someFactors(f) {
			power := Power{Base: base.In(f.Ring()).Primitive()}
			f, power.Exponent = s.divideOut(f, power.Base)
			powers = append(powers, power)
		}
	}
	return powers
}

// bases returns the irreducible factors of f, each once.
func (s splitter) bases(f poly.Poly) []poly.Poly {
	var bases []poly.Poly
	for _, power := range s.powers(f) {
		bases = append(bases, power.Base)
	}
	return bases
}

// someFactors returns one or more different irreducible factors of f.
func (s splitter) someFactors(f poly.Poly) []poly.Poly {
	for _, v := range f.Variables() {
		if !slices.ContainsFunc(f.Terms(), func(t poly.Term) bool { return t.Exp[v] == 0 }) {
			return []poly.Poly{f.Ring().Var(v)}
		}
	}
	f = s.withMainVariable(f).Primitive()
	if f.Ring().Len() == 1 {
		return s.univariate(f)
	}
	if content := s.content(f); len(content) > 0 {
		return content
	}
	if divisor, ok := s.properDivisor(f); ok {
		return s.bases(divisor)
	}
	return []poly.Poly{f}
}

// withMainVariable returns f in a lexicographic ring of just its variables. The
// first is one in which f is linear, or has the simplest leading coefficient.
func (s splitter) withMainVariable(f poly.Poly) poly.Poly {
	var names []string
	var least []int
	for _, v := range f.Variables() {
		s.meter.Spend(300 * len(f.Terms()))
		coefs := f.Coefficients(v)
		lead := coefs[len(coefs)-1]
		cost := []int{min(len(coefs), 3), len(lead.Terms()), lead.Degree(), len(coefs)}
		if least == nil || slices.Compare(cost, least) < 0 {
			names, least = slices.Insert(names, 0, f.Ring().Name(v)), cost
		} else {
			names = append(names, f.Ring().Name(v))
		}
	}
	return f.In(poly.NewRing(poly.Lex(), names...))
}

// content returns the irreducible factors of f that lack its first variable.
func (s splitter) content(f poly.Poly) []poly.Poly {
	coefs := slices.DeleteFunc(f.Coefficients(0), poly.Poly.IsZero)
	shortest := slices.MinFunc(coefs, func(a, b poly.Poly) int { return len(a.Terms()) - len(b.Terms()) })
	return slices.DeleteFunc(s.bases(shortest), func(base poly.Poly) bool {
		return slices.ContainsFunc(coefs, func(c poly.Poly) bool {
			_, divides := s.quotient(c, base)
			return !divides
		})
	})
}
