package variety

// Putting conditions in the form a person would write: few equations, each as
// short as sin² + cos² = 1 allows, and alternatives apart.

import (
	"cmp"
	"slices"

	"linkwise/internal/algebra/groebner"
	"linkwise/internal/algebra/groebner/factor"
	"linkwise/internal/algebra/poly"
	"linkwise/internal/algebra/symbolic"
)

// shorten returns p with the squares of each angle's sine put as those of its
// cosine, where that takes fewer terms.
func (v *caseSplitter) shorten(p poly.Poly) poly.Poly {
	for cos, symbol := range v.system.Symbols[v.system.Unknowns:] {
		if sin := cos + 1; symbol.Kind == symbolic.Cosine && p.DegreeIn(sin) > 1 {
			square, other := v.given.Int(1).Sub(v.given.Var(cos).Pow(2)), v.given.Zero()
			for k, c := range p.Coefficients(sin) {
				other = other.Add(c.Mul(square.Pow(k / 2)).Mul(v.given.Var(sin).Pow(k % 2)))
			}
			if !other.IsZero() && len(other.Terms()) < len(p.Terms()) {
				p = other
			}
		}
	}
	return p
}

// factors returns the distinct factors of a polynomial of the given ring.
func (v *caseSplitter) factors(p poly.Poly) (list []poly.Poly, err error) {
	powers, err := factor.Split(v.ctx, v.budget, v.shorten(p))
	for _, power := range powers {
		list = append(list, power.Base)
	}
	return list, err
}

// equations returns a few polynomials that, with the relations, generate an ideal.
func (v *caseSplitter) equations(ideal *groebner.Basis) (list []poly.Poly, err error) {
	candidates := make([]poly.Poly, len(ideal.Polys))
	for i, p := range ideal.Polys {
		candidates[i] = v.shorten(p).Primitive()
	}
	slices.SortStableFunc(candidates, func(p, q poly.Poly) int {
		return cmp.Or(cmp.Compare(p.Degree(), q.Degree()), cmp.Compare(len(p.Terms()), len(q.Terms())))
	})
	known, err := v.basisOf(v.given, v.system.Relations...)
	for _, p := range candidates {
		var implied bool
		if err == nil {
			implied, err = known.Contains(v.ctx, v.budget, p)
		}
		if err == nil && !implied {
			if v.hasParameter(p) {
				list = append(list, p)
			} else {
				v.Proved = false // a relation between constants, recognised but not proved
			}
			known, err = v.basisOf(v.given, append(slices.Clone(known.Polys), p)...)
		}
	}
	return list, err
}

// components returns cases, without their dimensions, that together have the
// solutions of an ideal. It splits wherever an equation has factors.
func (v *caseSplitter) components(ideal *groebner.Basis) (cases []Case, err error) {
	if possible, err := v.possible(ideal.Polys); err != nil || !possible {
		return nil, err
	}
	equations, err := v.equations(ideal)
	if err != nil {
		return nil, err
	}
	for _, p := range equations {
		factors, err := v.factors(p)
		if err != nil {
			return nil, err
		}
		var parts []*groebner.Basis
		for _, f := range factors {
			part, err := v.basisOf(v.given, append(slices.Clone(ideal.Polys), f)...)
			if err != nil {
				return nil, err
			}
			parts = append(parts, part)
		}
		if slices.ContainsFunc(parts, func(part *groebner.Basis) bool { return slices.EqualFunc(part.Polys, ideal.Polys, poly.Poly.Equal) }) {
			continue
		}
		for _, part := range parts {
			more, err := v.components(part)
			if err != nil {
				return nil, err
			}
			cases = append(cases, more...)
		}
		return cases, nil
	}
	return []Case{{Equations: equations, ideal: ideal}}, nil
}

// cancel returns p divided by as much as it can be of those factors that are
// single symbols.
func (v *caseSplitter) cancel(p poly.Poly, factors []poly.Poly) poly.Poly {
	for _, f := range factors {
		if f = f.In(v.ring); len(f.Terms()) > 1 {
			continue
		}
		at := f.Variables()[0]
		powers := p.Coefficients(at)
		p = v.ring.Zero()
		for k, c := range powers[slices.IndexFunc(powers, func(c poly.Poly) bool { return !c.IsZero() }):] {
			p = p.Add(c.Mul(f.Pow(k)))
		}
	}
	return p
}
