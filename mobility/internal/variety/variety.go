// Package variety measures the solution set of a mechanism's equations by
// Gröbner bases: quickly in a prime field, exactly over the rationals, and case
// by case where dimensions are symbols.
//
// Irrational constants are variables of the ring, below the unknowns. A basis
// of that ring stays a basis when they take their true values, provided that no
// leading coefficient then vanishes (Kalkbrener 1997). Every result is checked
// for that, so it is about the user's mechanism and not a conjugate or a
// general one, and constants never add to the dimension.
package variety

import (
	"context"
	"errors"
	"math"
	"slices"

	"linkwise/internal/algebra/groebner"
	"linkwise/internal/algebra/poly"
	"linkwise/internal/algebra/symbolic"
	"linkwise/internal/run/work"
	"linkwise/mobility/internal/algebra"
)

// Solver computes with one system, within one budget.
type Solver struct {
	ctx      context.Context
	budget   *work.Budget
	system   *algebra.System
	strategy Strategy
}

// New returns a solver. Its methods fail with the budget's or the context's
// error, wrapped or not, unless they say otherwise.
func New(ctx context.Context, budget *work.Budget, system *algebra.System, strategy Strategy) *Solver {
	return &Solver{ctx, budget, system, strategy}
}

// Within returns the same solver with at most so many units of its budget.
func (s *Solver) Within(units int64) *Solver {
	return New(s.ctx, s.budget.Part(units), s.system, s.strategy)
}

// Estimate is the shape of the solution set modulo a prime.
type Estimate struct {
	Shape
	// Loose reports that some constants were taken as unrelated without proof.
	Loose bool

	image *algebra.Image
	basis *groebner.Basis
}

// Faithful reports whether the estimate is known to be of the user's own numbers.
func (e *Estimate) Faithful() bool { return e.image.Faithful() }

// repeatAllowance is the work under which an estimate is repeated with another prime.
const repeatAllowance = 100e6

// Estimate returns the shape in a prime field, which is the true one unless the
// prime is one of a few unlucky ones. It may also fail as [algebra.LacksField] tells.
func (s *Solver) Estimate() (*Estimate, error) {
	before := s.budget.Used()
	first, err := s.modulo(0, 0)
	if err != nil {
		return nil, err
	}
	choices, err := first.image.SignChoices()
	if err != nil {
		return nil, err
	}
	for signs := uint(1); signs < choices; signs++ {
		other, err := s.modulo(0, signs)
		if err != nil {
			return nil, err
		}
		if other.Dimension != first.Dimension {
			return nil, algebra.ErrUnsigned
		}
	}
	if s.budget.Used()-before > repeatAllowance {
		return first, nil
	}
	second, err := s.modulo(1, 0)
	if err != nil || second.Dimension == first.Dimension {
		return first, s.ctx.Err()
	}
	return s.modulo(2, 0)
}

func (s *Solver) modulo(n int, signs uint) (*Estimate, error) {
	image, err := s.system.Modulo(s.ctx, s.budget, n, signs)
	if err != nil {
		return nil, err
	}
	groups := slices.Clone(s.system.Groups)
	for i := range groups {
		groups[i].Polys = image.Of(groups[i].Polys...)
	}
	basis, err := s.reduce(groebner.Ideal{Ring: image.Ring, Prime: image.Prime, Polys: image.Extension}, groups)
	if err != nil {
		return nil, err
	}
	e := &Estimate{Shape: Shape{Dimension: -1}, Loose: image.Loose, image: image, basis: basis}
	if !basis.IsUnit() {
		// A root that extends the field is never free, so what it leads says nothing.
		e.Shape, err = s.shapeOf(basis.Ring, slices.DeleteFunc(slices.Clone(basis.Polys), func(p poly.Poly) bool {
			return p.Lead().Exp[s.system.Unknowns:].Degree() > 0
		}))
	}
	return e, err
}

// Exact is a basis over the rationals, with its shape.
type Exact struct {
	Shape
	// Basis is a minimal basis in the unknowns, or a constant that is not zero.
	Basis []poly.Poly
	// Found lists relations between constants that the equations turned out to
	// need, and that were recognised but not proved.
	Found  []poly.Poly
	Proved bool

	whole *groebner.Basis
}

// Exact returns the basis in a ring that has the system's variables, with the
// unknowns in any sequence and any order. The system must have no parameters.
func (s *Solver) Exact(ring *poly.Ring) (*Exact, error) {
	known, err := s.basisOf(s.parameterRing(), s.system.Relations...)
	if err != nil {
		return nil, err
	}
	basis, err := s.reduce(groebner.Ideal{Ring: ring, Polys: s.system.Relations}, s.system.Groups)
	for e := (&Exact{Proved: !s.system.Doubtful}); err == nil; {
		e.whole, e.Proved = basis, e.Proved && basis.Certainty == groebner.Proved
		var more []poly.Poly
		if more, err = s.specialise(e, known); err == nil && more == nil {
			return e, nil
		}
		if err == nil {
			basis, err = s.basisOf(ring, append(more, basis.Polys...)...)
		}
	}
	return nil, err
}

// specialise fills in e for the true constants, or else returns leading
// coefficients that vanish there and have to join the ideal.
func (s *Solver) specialise(e *Exact, known *groebner.Basis) (vanishing []poly.Poly, err error) {
	conditions, minimal := s.split(e.whole.Polys)
	e.Found = nil
	for _, c := range conditions {
		stated, err := known.Contains(s.ctx, s.budget, c)
		if err != nil {
			return nil, err
		}
		if stated {
			continue
		}
		zero, sure, err := s.vanishes(c)
		if err != nil {
			return nil, err
		}
		if !zero {
			e.Shape, e.Basis, e.Found = Shape{Dimension: -1}, []poly.Poly{e.whole.Ring.Int(1)}, nil
			e.Proved = e.Proved && sure
			return nil, nil
		}
		e.Found = append(e.Found, c)
	}
	for _, p := range minimal {
		lead := s.leadingCoefficient(p)
		zero, sure, err := s.vanishes(lead)
		if err != nil {
			return nil, err
		}
		if e.Proved = e.Proved && sure; zero {
			vanishing = append(vanishing, lead)
		}
	}
	e.Proved = e.Proved && e.Found == nil
	e.Basis = minimal
	e.Shape, err = s.shapeOf(e.whole.Ring, minimal)
	return vanishing, err
}

// split returns the polynomials of an ascending basis that have no unknowns,
// and those others that a basis in the unknowns alone needs.
func (s *Solver) split(basis []poly.Poly) (conditions, minimal []poly.Poly) {
	n := s.system.Unknowns
	for _, p := range basis {
		lead := p.Lead().Exp[:n]
		if lead.Degree() == 0 {
			conditions = append(conditions, p)
		} else if !slices.ContainsFunc(minimal, func(q poly.Poly) bool { return q.Lead().Exp[:n].Divides(lead) }) {
			minimal = append(minimal, p)
		}
	}
	return conditions, minimal
}

func (s *Solver) leadingCoefficient(p poly.Poly) poly.Poly {
	return algebra.Collect(p, s.system.Unknowns)[0].Coefficient
}

// parameterRing returns the ring of the parameters and the constants.
func (s *Solver) parameterRing() *poly.Ring {
	return poly.NewRing(poly.Blocks(s.system.Parameters), s.system.Ring.Names()[s.system.Unknowns:]...)
}

func (s *Solver) basisOf(ring *poly.Ring, polys ...poly.Poly) (*groebner.Basis, error) {
	return groebner.Compute(s.ctx, s.budget, groebner.Ideal{Ring: ring, Polys: polys})
}

// vanishes reports whether a polynomial without unknowns is zero at the true
// constants, whatever the parameters, and whether that is certain. Only "no"
// can be: one faithful image that is not zero proves it.
func (s *Solver) vanishes(p poly.Poly) (zero, sure bool, err error) {
	if p.IsConstant() {
		return p.IsZero(), true, nil
	}
	p = p.In(s.system.Ring).Primitive()
	for n := range 2 {
		image, err := s.system.Modulo(s.ctx, s.budget, n, 0)
		if errors.Is(err, symbolic.ErrNoPrime) || err == nil && !image.Faithful() {
			parts := algebra.Collect(p, s.system.Unknowns+s.system.Parameters)
			return !slices.ContainsFunc(parts, func(part algebra.Part) bool { return !s.holds(part.Coefficient) }), false, nil
		}
		if err != nil || image.Of(p) != nil {
			return false, true, err
		}
	}
	return true, false, nil
}

// holds reports whether a polynomial without unknowns is zero to within
// rounding, with each parameter at the file's value.
func (s *Solver) holds(p poly.Poly) bool {
	const rounding = 1e-12
	x, size := s.system.Evaluate(p.In(s.system.Ring), nil)
	return math.Abs(x) <= rounding*size || len(p.Terms()) == 1 && math.Abs(x) <= rounding
}
