package model

import (
	"slices"

	"linkwise/internal/model/quantity"
)

// Variables returns those that a relation names. An equation may depend on others
// too, through [Relation.Links].
func (r Relation) Variables() (variables []int) {
	if r.Equation != nil {
		return r.Equation.Variables()
	}
	for _, t := range r.Terms {
		variables = append(variables, t.Variable)
	}
	return variables
}

// Links returns those whose poses a relation depends on.
func (r Relation) Links() []int {
	if r.Equation == nil {
		return nil
	}
	return r.Equation.Links()
}

// Renumbered returns a relation in which each variable i is now[i].
func (r Relation) Renumbered(now []int) Relation {
	r.Terms = slices.Clone(r.Terms)
	for k := range r.Terms {
		r.Terms[k].Variable = now[r.Terms[k].Variable]
	}
	if r.Equation != nil {
		r.Equation = r.Equation.Replace(func(q *quantity.Quantity) *quantity.Quantity {
			if q.Op != quantity.Variable {
				return nil
			}
			renumbered := *q
			renumbered.Index = now[q.Index]
			return &renumbered
		})
	}
	return r
}
