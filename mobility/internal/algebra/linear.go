package algebra

// A coupling by an equation that is linear in joint variables is a coupling by
// ratios, written another way.

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"linkwise/internal/model"
	"linkwise/internal/model/quantity"
	"linkwise/internal/text/expr"
)

// Untreated is the error for a coupling or a joint that has no polynomials here, though some
// might describe it.
type Untreated struct {
	Kind, Name, Reason string
}

func (e *Untreated) Error() string {
	return fmt.Sprintf("exact algebra cannot treat the %s %q, which %s", e.Kind, e.Name, e.Reason)
}

// WithRatios returns the model with each equation as a coupling by ratios. Any error
// is an *[Untreated].
func WithRatios(m *model.Model) (*model.Model, error) {
	if !slices.ContainsFunc(m.Relations, func(r model.Relation) bool { return r.Equation != nil }) {
		return m, nil
	}
	linear, reader := *m, sumReader{m.Index(), map[string]bool{}}
	linear.Relations = slices.Clone(m.Relations)
	for _, d := range m.Dimensions {
		reader.dimensions[d.Name] = true
	}
	for i, r := range m.Relations {
		if r.Equation == nil {
			continue
		}
		var ok bool
		if linear.Relations[i], ok = reader.ratios(r); !ok {
			return nil, &Untreated{"coupling", r.Name, "is not a sum of joint variables times constants"}
		}
	}
	return &linear, nil
}

// sum is a linear formula: the coefficient of each variable, and at the key
// [constantTerm] what is left.
type sum map[int]*expr.Node

const constantTerm = -1

// each returns the sum with a function applied to every coefficient.
func (s sum) each(f func(*expr.Node) *expr.Node) sum {
	for key, coefficient := range s {
		s[key] = f(coefficient)
	}
	return s
}

// sumReader finds exact coefficients in an equation's text.
type sumReader struct {
	index      *model.Index
	dimensions map[string]bool
}

// ratios returns an equation solved for its first variable.
func (p sumReader) ratios(r model.Relation) (model.Relation, bool) {
	left, right, _ := strings.Cut(r.Text, "=")
	a, errLeft := expr.ParseFormula(left)
	b, errRight := expr.ParseFormula(right)
	if errLeft != nil || errRight != nil {
		return r, false
	}
	written := p.read(a.Minus(b))
	if written == nil {
		return r, false
	}
	variables := slices.DeleteFunc(slices.Sorted(maps.Keys(written)), func(key int) bool { return key == constantTerm })
	slope := func(variable int) float64 { return r.Equation.At(atZero{moving: variable})[1] }
	first := slices.IndexFunc(variables, func(v int) bool { return slope(v) != 0 })
	if first < 0 {
		return r, false
	}
	follower := variables[first]
	solved := func(key int) *expr.Node { return written[key].Negated().Over(written[follower]) }
	own := model.Relation{Name: r.Name, Terms: []model.Term{{Variable: follower, Weight: 1}}, Value: -r.Equation.At(atZero{})[0] / slope(follower)}
	own.Written.Offset = solved(constantTerm)
	for k, leader := range slices.Delete(variables, first, first+1) {
		if own.Terms = append(own.Terms, model.Term{Variable: leader, Weight: slope(leader) / slope(follower)}); k == 0 {
			own.Written.Ratio = solved(leader)
		} else {
			own.Written.Further = append(own.Written.Further, solved(leader))
		}
	}
	return own, true
}

// read returns a formula as a sum, or nil if it is none.
func (p sumReader) read(e *expr.Node) sum {
	switch {
	case p.constant(e):
		return sum{constantTerm: e}
	case e.Op == expr.Name:
		if q, err := p.index.FindQuantity(e.Text); err == nil && q.Op == quantity.Variable {
			return sum{q.Index: expr.Whole(1)}
		}
	case e.Op == expr.Negate:
		return p.read(e.Args[0]).each((*expr.Node).Negated)
	case e.Op == expr.Subtract:
		return p.read(e.Args[0].Minus(e.Args[1]))
	case e.Op == expr.Add:
		if a, b := p.read(e.Args[0]), p.read(e.Args[1]); a != nil && b != nil {
			for key, coefficient := range b {
				a[key] = a[key].Plus(coefficient)
			}
			return a
		}
	case e.Op == expr.Multiply && p.constant(e.Args[0]):
		return p.read(e.Args[1]).each(e.Args[0].Times)
	case e.Op == expr.Multiply && p.constant(e.Args[1]):
		return p.read(e.Args[0]).each(e.Args[1].Times)
	case e.Op == expr.Divide && p.constant(e.Args[1]):
		return p.read(e.Args[0]).each(func(c *expr.Node) *expr.Node { return c.Over(e.Args[1]) })
	}
	return nil
}

// constant reports whether a formula could be the expression of a dimension.
func (p sumReader) constant(e *expr.Node) bool {
	if e.Op == expr.Name {
		return p.dimensions[e.Text]
	}
	return !(e.Op == expr.Call && expr.OnlyInFormulas(e.Text)) && !slices.ContainsFunc(e.Args, func(arg *expr.Node) bool { return !p.constant(arg) })
}

// atZero is the pose of a formula of variables alone, where all are zero and one moves.
type atZero struct {
	quantity.Pose
	moving int
}

func (p atZero) Variable(index int) quantity.Jet {
	if index == p.moving {
		return quantity.Jet{0, 1}
	}
	return quantity.Jet{}
}
