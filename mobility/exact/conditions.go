package exact

// Conditions on the dimensions that stay symbols.

import (
	"cmp"
	"slices"
	"strings"

	"linkwise/internal/algebra/poly"
	"linkwise/internal/text/words"
	"linkwise/mobility/internal/algebra"
	"linkwise/mobility/internal/notation"
	"linkwise/mobility/internal/variety"
)

// findConditions finds the conditions, and the basis with the symbols in it.
func (q *inquiry) findConditions() error {
	s, solver, err := q.write(q.resolved)
	if err != nil {
		return err
	}
	for _, note := range s.Notes {
		q.note("%s", note)
	}
	ring, err := q.arrange(s)
	if err != nil {
		return err
	}
	q.noteIdle(s)
	if s.Unsteady {
		q.note("No point is fixed. In a family whose anchored points coincide or come into line, a turn of the whole can add to the dimension given.")
	}
	q.begin("finding the basis with symbols")
	comprehensive, err := solver.Comprehensive(ring)
	if comprehensive == nil {
		return err
	}
	q.Conditions = conditions(s, comprehensive)
	if shown := comprehensive.Shown; shown != nil {
		q.show(s, shown.Shape, shown.Basis)
		q.Provided = append(formulas(s, shown.Zero, notation.Writer.Condition),
			formulas(s, shown.NonZero, func(w notation.Writer, p poly.Poly) string { return strings.Replace(w.Condition(p), " = ", " ≠ ", 1) })...)
	} else if err == nil {
		q.show(s, variety.Shape{}, []poly.Poly{ring.Int(1)})
		q.note("No values of the symbolic dimensions give the equations a solution.")
	}
	q.stage = "searching for further conditions, so the list may lack some"
	return err
}

// noteIdle says which symbolic dimensions the equations do not have.
func (q *inquiry) noteIdle(s *algebra.System) {
	var used, idle []string
	for _, p := range s.Symbols[s.Unknowns:][:s.Parameters] {
		used = append(used, strings.FieldsFunc(p.Name, func(r rune) bool { return r == '*' || r == '/' })...)
		used = append(used, p.Name)
	}
	for _, i := range q.resolved.Symbolic {
		if name := q.model.Dimensions[i].Name; !slices.Contains(used, name) {
			idle = append(idle, name)
		}
	}
	if idle != nil {
		q.note("The equations do not depend on %s.", words.Either(idle))
	}
}

// conditions returns a Gröbner system's cases, those for assembly and the simplest
// first. Two that differ only in a sign become one with ±.
func conditions(s *algebra.System, comprehensive *variety.GroebnerSystem) []Condition {
	list := []Condition{}
	for cases := slices.Clone(comprehensive.Cases); len(cases) > 0; cases = cases[1:] {
		c := cases[0]
		condition := Condition{ForAssembly, formulas(s, c.Equations, notation.Writer.Condition), c.Dimension, c.Met, certainty(comprehensive.Proved)}
		if c.Extra {
			condition.Kind = ForMotion
		}
		for k := 1; k < len(cases); k++ {
			if at, either, ok := mirror(s, c, cases[k]); ok {
				condition.Equations[at], condition.Met = either, c.Met || cases[k].Met
				cases = slices.Delete(cases, k, k+1)
				break
			}
		}
		list = append(list, condition)
	}
	slices.SortStableFunc(list, func(a, b Condition) int {
		return cmp.Or(cmp.Compare(a.Kind, b.Kind), cmp.Compare(len(a.Equations), len(b.Equations)))
	})
	return list
}

// mirror returns the one equation in which two like cases differ, written with
// ±, and whether they are so alike.
func mirror(s *algebra.System, a, b variety.Case) (at int, either Formula, ok bool) {
	only := func(these, others []poly.Poly) []poly.Poly {
		return slices.DeleteFunc(slices.Clone(these), func(p poly.Poly) bool { return slices.ContainsFunc(others, p.Equal) })
	}
	p, q := only(a.Equations, b.Equations), only(b.Equations, a.Equations)
	if a.Extra != b.Extra || a.Dimension != b.Dimension || len(p) != 1 || len(q) != 1 {
		return 0, either, false
	}
	either = formula(s, func(w notation.Writer) (text string) {
		text, ok = w.Either(p[0], q[0])
		return text
	})
	return slices.IndexFunc(a.Equations, p[0].Equal), either, ok
}
