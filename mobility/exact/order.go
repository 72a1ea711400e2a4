package exact

// From the names that a user puts in order to a ring.

import (
	"fmt"
	"slices"
	"strings"

	"linkwise/internal/algebra/poly"
	"linkwise/internal/model"
	"linkwise/mobility/internal/algebra"
)

// ordersJoints reports whether the order names a variable of a joint, which
// only the canonical form has.
func (q *inquiry) ordersJoints() bool {
	return slices.ContainsFunc(q.options.Order, func(name string) bool {
		if _, inner, called := strings.Cut(name, "("); called {
			name = strings.TrimSuffix(inner, ")")
		}
		_, err := q.model.FindVariable(name)
		return err == nil
	})
}

// arrange returns the system's ring in the order that was asked for, and
// records that order.
func (q *inquiry) arrange(s *algebra.System) (*poly.Ring, error) {
	unknowns := unknownFormulas(s)
	var listed []int
	for _, name := range q.options.Order {
		found, err := findUnknowns(s, unknowns, strings.TrimSpace(name))
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(found, func(i int) bool { return slices.Contains(listed, i) }) {
			return nil, fmt.Errorf("the order has %s twice; name each variable once", name)
		}
		listed = append(listed, found...)
	}
	var sequence []int
	for i := range s.Unknowns {
		if !slices.Contains(listed, i) {
			sequence = append(sequence, i)
		}
	}
	blocks := slices.Concat([]int{len(sequence)}, slices.Repeat([]int{1}, len(listed)), []int{s.Parameters})
	names := s.Ring.Names()
	q.Order, q.Lexicographic = q.Order[:0], len(listed)
	for at, i := range append(sequence, listed...) {
		names[at], q.Order = s.Ring.Name(i), append(q.Order, unknowns[i])
	}
	return poly.NewRing(poly.Blocks(blocks...), names...), nil
}

// findUnknowns returns the unknown with a name, or the sine and cosine of the
// angle with it.
func findUnknowns(s *algebra.System, unknowns []Formula, name string) (found []int, err error) {
	variable, missing := s.Model.FindVariable(name)
	if missing == nil {
		name = s.Model.Variables[variable].Name
	}
	var all []int
	for i, u := range unknowns {
		if all = append(all, i); u.plain == name || s.Symbols[i].Name == name {
			found = append(found, i)
		}
	}
	switch known := func() []string { return variableNames(s, all) }; {
	case found != nil:
		return found, nil
	case missing == nil:
		return nil, fmt.Errorf("%s is not an unknown of the %s form; the command equations lists those that are", name, forms[s.Form])
	case len(all) == 0:
		return nil, fmt.Errorf("the equations have no unknowns, so there is no %q; leave the order out", name)
	default:
		return nil, model.Missing("unknown", name, known)
	}
}
