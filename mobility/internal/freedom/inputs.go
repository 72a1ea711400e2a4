package freedom

import (
	"cmp"
	"slices"

	"linkwise/internal/model"
	"linkwise/internal/numeric/span"
	"linkwise/joints"
	"linkwise/mobility/internal/closure"
)

// Which of the variables that move can be set at will.

// Grounded returns a test of whether a joint is on the ground, or on something
// fixed to it.
func (r *Result) Grounded() func(*model.Joint) bool {
	m := r.Graph.Model
	onGround := make([]bool, len(m.Links))
	onGround[m.Ground] = true
	for _, c := range r.Graph.Tree {
		onGround[c.To.Link] = onGround[c.From.Link] && m.Joints[c.Joint].Type == joints.F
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
		case several && j.Type == joints.P:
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

// Free returns as many variables as there are finite freedoms, independent of
// each other, with the drivers first and those that stand for idle spins last.
func (r *Result) Free(drivers []int) []int {
	if r.Finite() == 0 {
		return nil
	}
	g := r.Graph
	sample := r.BranchFor(drivers).Samples[0]
	gradients := sample.Gradients(g)
	state := g.NewState()
	state.Set(sample.Q)
	var spins span.Basis
	for _, spin := range r.Spins {
		spins.Add(sample.SpinRates(state, spin), 1e-9)
	}

	// The freedoms that are not idle are chosen as if the spins were held.
	var free []int
	order, taken, floors := r.Preference(drivers), slices.Clone(spins), r.Activity().Floors
	for _, i := range order {
		if slices.Contains(drivers, i) && taken.Add(gradients[i], floors[i]) {
			free = append(free, i)
		}
	}
	free = append(free, Independent(&taken, gradients, order)...)
	taken = nil
	for _, i := range free {
		taken.Add(gradients[i], 0)
	}
	return append(free, Independent(&taken, gradients, order)...)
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

// SpinRates returns an idle spin's rate along each vector of the tangent. The
// state must be at the sample's pose.
func (s Sample) SpinRates(state *closure.State, spin closure.Spin) []float64 {
	rates := make([]float64, len(s.Tangent))
	for i, step := range s.Tangent {
		rates[i] = spin.Rate(state, step)
	}
	return rates
}

// BranchFor returns the largest branch, preferring one that the first driver moves.
func (r *Result) BranchFor(drivers []int) *Branch {
	if len(r.Branches) == 1 || len(drivers) == 0 {
		return &r.Branches[0]
	}
	floors := r.Activity().Floors
	for i := range r.Branches {
		b := &r.Branches[i]
		if b.Dimension == r.Finite() && speeds(r.Graph, b.Samples)[drivers[0]] > floors[drivers[0]] {
			return b
		}
	}
	return &r.Branches[0]
}
