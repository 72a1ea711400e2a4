// This file runs one computation: a route modulo a prime and, over the
// rationals, the lifting and checking of each of its legs (Arnold, Modular
// algorithms for computing Gröbner bases, 2003).

package groebner

import (
	"context"
	"math/big"

	"linkwise/internal/algebra/groebner/modular"
	"linkwise/internal/algebra/poly"
	"linkwise/internal/run/work"
)

// The stages that a Stopped error names.
const (
	computingBasis = "computing a basis"
	changingOrder  = "changing the order"
	lifting        = "lifting to the rationals"
	verifying      = "verifying the basis"
	dividing       = "computing a normal form"
	counting       = "counting solutions"
)

// A solver seeks the basis in the ring goal. It may leave out the polynomials
// that involve the first eliminated variables: a change of order does, and a
// direct computation keeps them for its proof.
type solver struct {
	goal       *poly.Ring
	eliminated int
	rational   bool
	prime      modular.Prime // the caller's, or the first of a lifting

	meter *work.Meter
	stage string
}

// run returns the basis of some generators.
func (s *solver) run(ctx context.Context, budget *work.Budget, generators []poly.Poly) (*Basis, error) {
	var basis *Basis
	s.stage, s.rational = computingBasis, s.prime == 0
	err := work.Run(ctx, budget, func(m *work.Meter) {
		s.meter = m
		if s.rational {
			s.prime = modular.Limit
		}
		// A second round is needed only after an unlucky first prime.
		for basis == nil {
			if s.rational {
				s.prime, _ = modular.Below(s.prime, 1)
			}
			basis = s.solve(generators)
		}
	})
	if err != nil {
		return nil, &Stopped{Cause: err, stage: s.stage}
	}
	return basis, nil
}

// modulo returns the leg's basis modulo the prime that it was found for.
func (l leg) modulo(prime modular.Prime) *Basis {
	b := &Basis{Ideal{Ring: l.ring, Prime: prime}, Proved}
	for i, support := range l.Supports {
		b.Polys = append(b.Polys, fromResidues(l.ring, support, l.Residues[i]))
	}
	return b
}

// rational returns the leg's basis with its lifted coefficients.
func (l leg) rational(m *work.Meter, lifted [][]big.Int, certainty Certainty) *Basis {
	b := &Basis{Ideal{Ring: l.ring}, certainty}
	for i, support := range l.Supports {
		b.Polys = append(b.Polys, fromFractions(m, l.ring, support, lifted[i], &lifted[i][0]))
	}
	return b
}

// solve returns the basis of some generators, or nil if the prime was unlucky.
func (s *solver) solve(generators []poly.Poly) *Basis {
	s.stage = computingBasis
	generators = inRing(s.goal, generators)
	if s.rational {
		for i, g := range generators {
			generators[i] = g.Primitive()
		}
	}
	first, second := s.route(generators)
	if !s.rational {
		if second != nil {
			return second.modulo(s.prime)
		}
		return first.modulo(s.prime)
	}
	generators = inRing(first.ring, generators)
	inputs := integersOf(s.meter, generators)
	lifted, ok := s.lift(first, inputs)
	if !ok {
		return nil
	}
	certainty, ok := s.verifyDirect(first, lifted, supportsOf(generators), inputs)
	if !ok {
		return nil
	}
	if second == nil {
		return first.rational(s.meter, lifted, certainty)
	}
	return s.liftConversion(first, lifted, certainty, *second)
}

// lift returns the primitive coefficients of a leg's basis, given those of its
// inputs, and false if the first prime seems unlucky.
func (s *solver) lift(l leg, inputs [][]big.Int) ([][]big.Int, bool) {
	s.stage = lifting
	return modular.Lift(s.meter, s.prime, l.Residues, func(prime modular.Prime) ([][]uint32, bool) {
		residues, ok := monicModulo(s.meter, prime, inputs)
		if !ok {
			return nil, false
		}
		return l.again(s.meter, prime, residues)
	})
}

// liftConversion returns the rational basis of the leg to, which converts the
// rational basis of from, or nil if the prime was unlucky.
func (s *solver) liftConversion(from leg, integers [][]big.Int, certainty Certainty, to leg) *Basis {
	lifted, ok := s.lift(to, integers)
	if !ok {
		return nil
	}
	b := to.rational(s.meter, lifted, Probable)
	if certainty == Proved {
		if b.Certainty, ok = s.verifyConversion(from, integers, b.Polys); !ok {
			return nil
		}
	}
	return b
}
