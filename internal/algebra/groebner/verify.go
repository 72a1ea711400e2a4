// This file checks a lifted basis G of an ideal I over the rationals.
//
// That the generators reduce to zero by G, and that G meets Buchberger's
// criterion, shows only that G is the basis of an ideal that contains I: G = {1}
// always passes. That G lies in I is shown by replaying, in exact arithmetic,
// the reductions that led to it.

package groebner

import (
	"math/big"
	"slices"

	"linkwise/internal/algebra/groebner/f4"
	"linkwise/internal/algebra/groebner/linear"
	"linkwise/internal/algebra/groebner/modular"
	"linkwise/internal/algebra/poly"
	"linkwise/internal/run/work"
)

// proofAllowance is the most work that is spent on the proof of one leg.
const proofAllowance = 4e9

// verifyDirect checks a basis that was computed from the generators. It returns
// how certain the basis is, and false if it is wrong.
func (s *solver) verifyDirect(l leg, basis [][]big.Int, supports []f4.Support, generators [][]big.Int) (Certainty, bool) {
	s.stage = verifying
	all := slices.Concat(basis, generators)
	var right bool
	if mayBeProved(l, basis) && s.meter.Try(proofAllowance, func(m *work.Meter) {
		replayed, ok := l.Trace.ReplayExact(m, generators)
		right = ok && slices.EqualFunc(replayed, basis, equalIntegers) &&
			f4.Covers(m, l.ring, linear.NewExact(m, all), l.Supports, supports)
	}) {
		return Proved, right
	}
	// The lifting has checked the replay modulo other primes. What is left to
	// check there is that the reductions it skips do come to nothing.
	for prime, _ := modular.Below(s.prime/2, 1); ; prime, _ = modular.Below(prime, 1) {
		if residues, ok := monicModulo(s.meter, prime, all); ok {
			return Probable, f4.Covers(s.meter, l.ring, linear.NewModular(s.meter, prime, residues), l.Supports, supports)
		}
	}
}

// mayBeProved reports whether a proof stands a chance within the allowance. It
// takes about as many products as the basis did, of numbers the size of its own.
func mayBeProved(l leg, basis [][]big.Int) bool {
	if len(basis) == 0 {
		return true
	}
	typical := &basis[len(basis)/2][0]
	return float64(l.Trace.Products)*float64(work.Product(typical, typical)) < 3*proofAllowance
}

// verifyConversion checks polynomials that were lifted from a change of order.
// It returns how certain they are, and false if they are wrong.
//
// It is enough that they lie in the ideal, since their leading monomials are
// those of the ideal modulo a prime that divides no denominator of the old
// basis. A member of the ideal that they left unreduced could be scaled so as
// not to vanish modulo that prime, and would be an unreduced member there too.
func (s *solver) verifyConversion(from leg, basis [][]big.Int, polys []poly.Poly) (Certainty, bool) {
	s.stage = verifying
	polys = inRing(from.ring, polys)
	var right bool
	if s.meter.Try(proofAllowance, func(m *work.Meter) {
		store := linear.NewExact(m, slices.Concat(basis, withScale(integersOf(m, polys), *big.NewInt(1))))
		rests := f4.Divide(m, from.ring, store, from.Supports, supportsOf(polys))
		right = !slices.ContainsFunc(rests, func(r f4.Remainder) bool { return len(r.Support) > 0 })
	}) {
		return Proved, right
	}
	return Probable, true
}

func equalIntegers(a, b []big.Int) bool {
	return slices.EqualFunc(a, b, func(x, y big.Int) bool { return x.Cmp(&y) == 0 })
}
