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

// analyzeFromStart is [Analyze] for a model that has such couplings.
func analyzeFromStart(ctx context.Context, m *model.Model, drivers []int) (*Result, error) {
	loose := *m
	loose.Relations = slices.DeleteFunc(slices.Clone(m.Relations), needsStart)
	first, err := Analyze(ctx, &loose, drivers)
	if err != nil {
		return nil, err
	}
	state, bound := first.Graph.NewState(), *m
	state.Set(first.Q)
	bound.Relations, bound.Start = slices.Clone(m.Relations), model.Start{}
	for i, r := range m.Relations {
		if needsStart(r) {
			bound.Relations[i].Equation = r.Equation.Replace(func(q *quantity.Quantity) *quantity.Quantity {
				if q.Op != quantity.Initial {
					return nil
				}
				return quantity.Number(first.Graph.InEquation(state, q))
			})
		}
	}
	for i, value := range first.Q {
		bound.Start.Values = append(bound.Start.Values, model.Setting{Variable: i, Value: value})
	}
	r, err := Analyze(ctx, &bound, drivers)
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
