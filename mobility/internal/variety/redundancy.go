package variety

// Whether the equations already imply those of a joint that was left out: a
// question of membership in the radical (Ruiz 1994, chapter 3).

import (
	"linkwise/internal/algebra/groebner"
	"linkwise/internal/algebra/poly"
)

// Implies reports whether the system's tested conditions vanish on every
// solution in the prime field of an estimate.
func (s *Solver) Implies(e *Estimate) (bool, error) {
	implied, _, err := s.allVanish(e.basis, e.image.Of(s.system.Tested...))
	return implied, err
}

// ImpliesExactly is Implies for an exact basis, and also reports whether a yes
// is proved. A no never is, since the basis may cover more than the true constants.
func (s *Solver) ImpliesExactly(e *Exact) (implied, proved bool, err error) {
	if e.Dimension < 0 {
		return true, e.Proved, nil
	}
	implied, certainty, err := s.allVanish(e.whole, s.system.Tested)
	return implied, implied && e.Proved && certainty == groebner.Proved, err
}

// allVanish reports whether polynomials are zero wherever those of a basis are.
func (s *Solver) allVanish(basis *groebner.Basis, polys []poly.Poly) (bool, groebner.Certainty, error) {
	certainty := groebner.Proved
	for _, p := range polys {
		rest, err := basis.NormalForm(s.ctx, s.budget, p)
		if err != nil {
			return false, certainty, err
		}
		if rest.IsZero() {
			continue
		}
		zero, sure, err := groebner.RadicalContains(s.ctx, s.budget, basis.Ideal, rest)
		if certainty = min(certainty, sure); err != nil || !zero {
			return false, certainty, err
		}
	}
	return true, certainty, nil
}
