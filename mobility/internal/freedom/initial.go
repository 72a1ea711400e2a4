package freedom

import (
	"context"
	"slices"

	"linkwise/internal/model"
	"linkwise/internal/model/quantity"
	"linkwise/mobility/internal/closure"
)

// A coupling may name the value that a quantity has at the start pose. That pose is
// found without such couplings, and they are then added with their numbers.

func needsStart(r model.Relation) bool { return r.Equation != nil && r.Equation.Has(quantity.Initial) }

func withoutStart(m *model.Model) *model.Model {
	loose := *m
	loose.Relations = slices.DeleteFunc(slices.Clone(m.Relations), needsStart)
	return &loose
}

// BindInitial returns a quantity with its initial values as they are at the pose q.
func BindInitial(g *closure.Graph, q []float64, whole *quantity.Quantity) *quantity.Quantity {
	return whole.Replace(func(part *quantity.Quantity) *quantity.Quantity {
		if part.Op != quantity.Initial {
			return nil
		}
		state := g.NewState()
		state.Set(q)
		return quantity.Number(g.InEquation(state, part))
	})
}

// bindStart returns a copy of a model whose couplings start at the pose q.
func bindStart(m *model.Model, g *closure.Graph, q []float64) *model.Model {
	bound := *m
	bound.Relations = slices.Clone(m.Relations)
	for i, r := range m.Relations {
		if needsStart(r) {
			bound.Relations[i].Equation = BindInitial(g, q, r.Equation)
		}
	}
	return &bound
}

// StartingNear returns a model whose couplings take their initial values from the
// closed pose nearest q, with the drivers kept as they are there.
func StartingNear(m *model.Model, q []float64) *model.Model {
	if !slices.ContainsFunc(m.Relations, needsStart) {
		return m
	}
	g, q := closure.NewGraph(withoutStart(m)), slices.Clone(q)
	g.NewSystem().Solve(q, slices.DeleteFunc(Drivers(m), func(v int) bool { return m.Variables[v].Ball }), closure.Thorough)
	return bindStart(m, g, q)
}

// analyzeFromStart is [Analyze] for a model that has such couplings.
func analyzeFromStart(ctx context.Context, m *model.Model, drivers []int) (*Result, error) {
	first, err := Analyze(ctx, withoutStart(m), drivers)
	if err != nil {
		return nil, err
	}
	bound := bindStart(m, first.Graph, first.Q)
	bound.Start = model.Start{}
	for i, value := range first.Q {
		bound.Start.Values = append(bound.Start.Values, model.Setting{Variable: i, Value: value})
	}
	r, err := Analyze(ctx, bound, drivers)
	if err == nil {
		bound.Start, r.Choice, r.Released = m.Start, first.Choice, first.Released
	}
	return r, err
}

// Extended returns the result for a model that has further variables, which follow
// quantities and have the given values at the pose.
func (r *Result) Extended(ctx context.Context, m *model.Model, values []float64) *Result {
	extended := Around(ctx, closure.NewGraph(m), slices.Concat(r.Q, values))
	extended.Spins = r.Spins
	return extended
}

// Exceeded returns the first limit on a quantity that the pose is beyond, with the
// quantity's value; or nil.
func (r *Result) Exceeded() (*model.Limit, float64) {
	g := r.Graph
	if g.Model.Limits == nil {
		return nil, 0
	}
	pose := closure.StillPose{State: g.NewState()}
	pose.Set(r.Q)
	for i, limit := range g.Model.Limits {
		value, slack := limit.Quantity.At(pose)[0], g.RankTolerance()*g.Magnitudes(r.Q, []*quantity.Quantity{limit.Quantity})[0]
		if value < limit.Min-slack || value > limit.Max+slack {
			return &g.Model.Limits[i], value
		}
	}
	return nil, 0
}
