package variety

// Conditions on parameters, by a comprehensive Gröbner system (Kapur, Sun and
// Wang 2010). A basis gives the dimension wherever its conditions hold and its
// leading coefficients do not vanish. Each factor of those coefficients is then
// set to zero in turn, which is where the dimension can jump.

import (
	"fmt"
	"slices"

	"linkwise/internal/algebra/groebner"
	"linkwise/internal/algebra/poly"
)

// Case is a family of values of the parameters.
type Case struct {
	// Equations define the family. There are none if it is all values.
	Equations []poly.Poly
	// Dimension is that of the solution set, for all but special members.
	Dimension int
	// Extra reports that it lies within a case of lower dimension. Otherwise it
	// is one of the largest families that have any solution.
	Extra bool
	// Met reports whether the file's own values belong to it.
	Met bool

	ideal *groebner.Basis
}

// Segment is a basis in the unknowns, for the parameters at which some
// polynomials are zero and others are not.
type Segment struct {
	Shape
	Basis, Zero, NonZero []poly.Poly
}

// GroebnerSystem is how the solution set depends on the parameters.
type GroebnerSystem struct {
	Cases []Case
	// Shown is the segment that holds the file's values, or else the most
	// general one. It is nil if no values give a solution.
	Shown  *Segment
	Proved bool
}

// branch is a basis to extend by one more condition.
type branch struct {
	basis, conditions []poly.Poly
}

// caseSplitter holds a Gröbner system while it is made.
type caseSplitter struct {
	*Solver
	GroebnerSystem
	ring, given *poly.Ring
	seen        map[string]bool
	shownMet    bool
}

// Comprehensive returns the cases, with bases in a ring as for [Solver.Exact]. If it
// is stopped after the most general case, it returns what it has with the error.
func (s *Solver) Comprehensive(ring *poly.Ring) (*GroebnerSystem, error) {
	v := &caseSplitter{Solver: s, GroebnerSystem: GroebnerSystem{Proved: !s.system.Doubtful}, ring: ring, given: s.parameterRing(), seen: map[string]bool{}}
	basis, err := v.trust(s.reduce(groebner.Ideal{Ring: ring, Polys: s.system.Relations}, s.system.Groups))
	if err != nil {
		return nil, err
	}
	queue, err := v.visit(basis)
	if err != nil {
		return nil, err
	}
	for ; len(queue) > 0 && err == nil; queue = queue[1:] {
		var more []branch
		more, err = v.follow(queue[0])
		queue = append(queue, more...)
	}
	return &v.GroebnerSystem, err
}

// basisOf is that of the solver, for a Gröbner system that is no surer than its every step.
func (v *caseSplitter) basisOf(ring *poly.Ring, polys ...poly.Poly) (*groebner.Basis, error) {
	return v.trust(v.Solver.basisOf(ring, polys...))
}

func (v *caseSplitter) trust(basis *groebner.Basis, err error) (*groebner.Basis, error) {
	v.Proved = v.Proved && (err != nil || basis.Certainty == groebner.Proved)
	return basis, err
}

// follow returns the branches that come after one, unless it is empty, has
// been seen, or lies within a case that is already known to move more.
func (v *caseSplitter) follow(b branch) ([]branch, error) {
	conditions, err := v.basisOf(v.given, b.conditions...)
	if err != nil {
		return nil, err
	}
	key := fmt.Sprint(conditions.Polys)
	if possible, err := v.possible(conditions.Polys); err != nil || !possible || v.seen[key] {
		return nil, err
	}
	v.seen[key] = true
	for _, c := range v.Cases {
		if c.Extra {
			if inside, err := v.inside(conditions, c); err != nil || inside {
				return nil, err
			}
		}
	}
	basis, err := v.basisOf(v.ring, slices.Concat(b.basis, conditions.Polys)...)
	if err != nil {
		return nil, err
	}
	return v.visit(basis)
}

// possible reports whether the true constants meet those conditions that have
// no parameter.
func (v *caseSplitter) possible(conditions []poly.Poly) (bool, error) {
	for _, c := range conditions {
		if !v.hasParameter(c) {
			if zero, _, err := v.vanishes(c); err != nil || !zero {
				return false, err
			}
		}
	}
	return true, nil
}

func (v *caseSplitter) hasParameter(p poly.Poly) bool {
	return len(unknownsOf(p.In(v.given), v.system.Parameters)) > 0
}

// visit records the segment of a basis, and returns the branches that cover
// the rest of its conditions' solutions.
func (v *caseSplitter) visit(basis *groebner.Basis) (branches []branch, err error) {
	conditions, minimal := v.split(basis.Polys)
	if possible, err := v.possible(conditions); err != nil || !possible {
		return nil, err
	}
	segment := &Segment{Basis: minimal}
	if segment.Shape, err = v.shapeOf(v.ring, minimal); err != nil {
		return nil, err
	}
	closure, err := v.basisOf(v.given, conditions...)
	if err != nil {
		return nil, err
	}
	factors, lost, err := v.leadingFactors(minimal)
	for _, f := range factors {
		if err == nil && !lost {
			closure, err = v.trust(groebner.Saturate(v.ctx, v.budget, closure.Ideal, f))
		}
	}
	if err != nil {
		return nil, err
	}
	if !lost && !closure.IsUnit() {
		segment.NonZero = factors
		for i, p := range minimal {
			minimal[i] = v.cancel(p, factors)
		}
		if err := v.record(segment, closure); err != nil {
			return nil, err
		}
	}
	for _, f := range factors {
		branches = append(branches, branch{basis.Polys, append(slices.Clone(conditions), f)})
	}
	return branches, nil
}

// leadingFactors returns the factors of leading coefficients that can vanish.
// If one always does, by a relation between constants that the ring lacks, it
// returns that one alone and reports that the segment is lost.
func (v *caseSplitter) leadingFactors(minimal []poly.Poly) (list []poly.Poly, lost bool, err error) {
	for _, p := range minimal {
		factors, err := v.factors(v.leadingCoefficient(p).In(v.given))
		if err != nil {
			return nil, false, err
		}
		for _, f := range factors {
			zero, sure, err := v.vanishes(f)
			if v.Proved = v.Proved && sure; err != nil || zero {
				return []poly.Poly{f}, true, err
			}
			if v.hasParameter(f) && !slices.ContainsFunc(list, f.Equal) {
				list = append(list, f)
			}
		}
	}
	return list, false, nil
}

// record adds the cases of a segment, given the ideal of all that vanishes on
// its parameters.
func (v *caseSplitter) record(segment *Segment, closure *groebner.Basis) (err error) {
	if segment.Zero, err = v.equations(closure); err != nil {
		return err
	}
	met := v.allHold(segment.Zero) && !slices.ContainsFunc(segment.NonZero, v.holds)
	if v.Shown == nil || met && !v.shownMet {
		v.Shown, v.shownMet = segment, met
	}
	parts, err := v.components(closure)
	for _, part := range parts {
		if part.Dimension, part.Met = segment.Dimension, v.allHold(part.Equations); err == nil {
			err = v.admit(part)
		}
	}
	return err
}

func (v *caseSplitter) allHold(equations []poly.Poly) bool {
	return !slices.ContainsFunc(equations, func(p poly.Poly) bool { return !v.holds(p) })
}

// admit adds a case, unless it lies within one that moves as much, and drops
// those that it makes needless in the same way.
func (v *caseSplitter) admit(c Case) error {
	var kept []Case
	for _, old := range v.Cases {
		within, err := v.inside(c.ideal, old)
		if err != nil || within && old.Dimension >= c.Dimension {
			return err
		}
		around, err := v.inside(old.ideal, c)
		if err != nil {
			return err
		}
		if c.Extra = c.Extra || within; !around || old.Dimension > c.Dimension {
			old.Extra = old.Extra || around
			kept = append(kept, old)
		}
	}
	v.Cases = append(kept, c)
	return nil
}

// inside reports whether every solution of some conditions belongs to a case.
func (v *caseSplitter) inside(conditions *groebner.Basis, c Case) (bool, error) {
	within, certainty, err := v.allVanish(conditions, c.Equations)
	v.Proved = v.Proved && certainty == groebner.Proved
	return within, err
}
