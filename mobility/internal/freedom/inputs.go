package freedom

import (
	"cmp"
	"context"
	"slices"

	"linkwise/internal/model"
	"linkwise/internal/numeric/span"
	"linkwise/joints"
	"linkwise/mobility/internal/closure"
	"linkwise/mobility/internal/threshold"
)

// Which of the variables that move can be set at will.

// Grounded returns a test of whether a joint is on the ground, or on something
// fixed to it.
func (r *Result) Grounded() func(*model.Joint) bool {
	m := r.Graph.Model
	onGround := make([]bool, len(m.Links))
	onGround[m.Ground] = true
	for _, c := range r.Graph.Tree {
		onGround[c.To.Link] = onGround[c.From.Link] && m.Joints[c.Joint].Freedoms == 0
	}
	return func(j *model.Joint) bool { return onGround[j.A.Link] || onGround[j.B.Link] }
}

// Preference returns the visible variables in the order in which a designer
// would choose inputs: the given ones, their like, and then joints with a
// single freedom, those on the ground first. Hinges suit a single input, and
// slides suit several, as in a platform's legs.
func (r *Result) Preference(first []int) []int {
	m := r.Graph.Model
	several := r.Finite()-len(r.Spins) > 1
	grounded := r.Grounded()
	likeFirst := func(j *model.Joint) bool {
		other := &m.Joints[m.Variables[first[0]].Joint]
		return j.Type == other.Type && grounded(j) == grounded(other)
	}
	ranks := make([]int, len(m.Variables))
	var order []int
	for i, v := range m.Variables {
		if v.Hidden {
			continue
		}
		order = append(order, i)
		switch j := &m.Joints[v.Joint]; {
		case slices.Contains(first, i):
			ranks[i] = slices.Index(first, i) - len(first)
		case v.Ball:
			ranks[i] = 9
		case j.Freedoms > 1:
			ranks[i] = 7
		case len(first) > 0 && likeFirst(j):
			ranks[i] = 1
		case several && j.Class() == joints.P:
			ranks[i] = 2
		case grounded(j) && v.Angle:
			ranks[i] = 3
		case grounded(j):
			ranks[i] = 4
		default:
			ranks[i] = 5
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(ranks[a], ranks[b]) })
	return order
}

// Free returns as many variables as the drivers' branch has freedoms, independent
// of each other, with the drivers first and those that stand for idle spins last.
func (r *Result) Free(ctx context.Context, drivers []int) []int {
	branch, state, step := r.BranchFor(ctx, drivers), r.Graph.NewState(), make([]float64, len(r.Q))
	place := make([]int, len(r.Q)) // in order of preference, from 1
	for i, variable := range r.Preference(drivers) {
		place[variable] = i + 1
	}
	byPreference := func(a, b int) int { return cmp.Compare(place[a], place[b]) }
	// A sample may lie where the best inputs are singular, so each is tried.
	best := make([][2][]int, len(r.Parts))
	for n, q := range branch.Poses() {
		state.Set(q)
		for k, own := range branch.chosen {
			if p := r.Parts[k]; own != nil && (n == 0 || own.Dimension > 1) {
				visible := slices.DeleteFunc(slices.Clone(p.Variables), func(variable int) bool { return place[variable] == 0 })
				slices.SortFunc(visible, byPreference)
				sample := own.Samples[n%len(own.Samples)]
				useful, idle := r.inputs(p, sample, r.spinRates(p, sample, state, step), p.Own(drivers...), p.Own(visible...))
				if slices.SortFunc(useful, byPreference); n == 0 || len(useful) == len(best[k][0]) && slices.CompareFunc(useful, best[k][0], byPreference) < 0 {
					best[k] = [2][]int{useful, idle}
				}
			}
		}
	}
	var useful, idle []int
	for _, own := range best {
		useful, idle = append(useful, own[0]...), append(idle, own[1]...)
	}
	slices.SortFunc(useful, byPreference)
	return append(useful, idle...)
}

// spinRates returns a basis of the rates of a part's idle spins along a sample's
// tangent. The state must be at its pose, and step is scratch for a whole one.
func (r *Result) spinRates(p *Part, sample Sample, state *closure.State, step []float64) (basis span.Basis) {
	for _, spin := range r.Spins {
		if p.Own(r.Graph.Model.Joints[spin.Joint].First) != nil {
			var rates []float64
			for _, v := range sample.Tangent {
				p.Scatter(step, v)
				rates = append(rates, spin.Rate(state, step))
			}
			basis.Add(rates, threshold.RoundOff)
		}
	}
	return basis
}

// inputs chooses a part's free variables at a sample, from its drivers and then
// from the candidates. The useful ones are chosen as if the spins were held.
func (r *Result) inputs(p *Part, sample Sample, spins span.Basis, drivers, candidates []int) (useful, idle []int) {
	gradients, taken := sample.Gradients(p.Graph), spins
	var free []int
	for _, i := range drivers {
		// One that is geared far down is judged by its direction, not its speed.
		if r.Activity().Moves[p.Variables[i]] && taken.Add(gradients[i], threshold.Still(p.Model.Tolerance)*span.Length(gradients[i])) {
			free = append(free, i)
		}
	}
	free, taken = append(free, Independent(&taken, gradients, candidates)...), nil
	for _, i := range free {
		useful = append(useful, p.Variables[i])
		taken.Add(gradients[i], 0)
	}
	for _, i := range Independent(&taken, gradients, candidates) {
		idle = append(idle, p.Variables[i])
	}
	return useful, idle
}

// Independent extends a basis by the gradients of as many candidates as it
// can, and returns them. It takes them in order, but passes over any that is
// nearly dependent while a better one is left.
func Independent(taken *span.Basis, gradients [][]float64, candidates []int) (chosen []int) {
	for _, margin := range []float64{1e-2, 1e-4, 1e-7} {
		for _, i := range candidates {
			if len(*taken) < len(gradients[i]) && taken.Add(gradients[i], margin) {
				chosen = append(chosen, i)
			}
		}
	}
	return chosen
}
