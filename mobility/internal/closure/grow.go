package closure

import (
	"math/rand/v2"
	"slices"
)

// Assembling a large mechanism a loop at a time, as a fitter would. From a
// random start, the chance that all loops fall into place together shrinks
// with every loop.

const (
	// mostReopened bounds the loops that are loosened together to let one more close.
	mostReopened = 3
	// mostUndone bounds the loops that are taken apart and assembled afresh.
	mostUndone = 64
)

// TooLargeForRandomStarts reports whether the mechanism is too large to close by chance.
// A framework has its sketch to go by, and a bar is too little to grow by.
func (g *Graph) TooLargeForRandomStarts() bool { return len(g.Loops) > 6 && !g.Model.Form.Bars() }

// AssembleByLoops closes the loops of q one after another, each next to those before it,
// as far as it can. It ignores relations, so the result is only a guess.
func (g *Graph) AssembleByLoops(rng *rand.Rand, q []float64) {
	order := g.neighbourOrder()
	through := make([][]int, len(q)) // for each variable, its loops that have had their turn
	furthest, undo, spare := 0, 2, 10+len(order)
	for next := 0; next < len(order); next++ {
		for _, column := range g.Loops[order[next]].columns {
			through[column] = append(through[column], order[next])
		}
		if next > furthest {
			furthest, undo = next, 2
		}
		if g.closeNext(rng, q, order[next:min(next+2, len(order))], through) || undo > mostUndone || spare == 0 {
			continue
		}
		// Earlier loops may have taken a branch that leaves this one out of reach.
		for stop := max(-1, next-undo-1); next > stop; next-- {
			for _, column := range g.Loops[order[next]].columns {
				if through[column] = through[column][:len(through[column])-1]; len(through[column]) == 0 {
					g.Randomise(rng, q, []int{column})
				}
			}
		}
		undo, spare = 2*undo, spare-1
	}
}

// closeNext closes the first of the coming loops, if it can in a way that also
// suits the second; or else with its earlier neighbours loosened.
func (g *Graph) closeNext(rng *rand.Rand, q []float64, coming []int, through [][]int) bool {
	loop, window := coming[0], []int{coming[0]}
	if g.closeWindow(rng, q, coming, through) || g.closeWindow(rng, q, window, through) {
		return true
	}
	for _, column := range g.Loops[loop].columns {
		for _, other := range slices.Backward(through[column]) {
			if len(window) < mostReopened && !slices.Contains(window, other) {
				window = append(window, other)
			}
		}
	}
	return len(window) > 1 && g.closeWindow(rng, q, window, through)
}

// neighbourOrder returns the loops breadth first, by the variables they share.
func (g *Graph) neighbourOrder() (order []int) {
	through := make([][]int, len(g.Scale))
	for i, loop := range g.Loops {
		for _, column := range loop.columns {
			through[column] = append(through[column], i)
		}
	}
	listed := make([]bool, len(g.Loops))
	list := func(loop int) {
		if !listed[loop] {
			listed[loop], order = true, append(order, loop)
		}
	}
	for seed, next := 0, 0; seed < len(g.Loops); seed++ {
		for list(seed); next < len(order); next++ {
			for _, column := range g.Loops[order[next]].columns {
				for _, loop := range through[column] {
					list(loop)
				}
				through[column] = nil
			}
		}
	}
	return order
}

// closeWindow tries to close some loops without opening the others that have
// had their turn. Of the poses that it finds it takes the one furthest from
// singular, and it changes q only if there is one.
func (g *Graph) closeWindow(rng *rand.Rand, q []float64, window []int, through [][]int) bool {
	const starts = 6
	var joints []int
	for _, loop := range window {
		joints = append(joints, g.JointsOf(loop)...)
	}
	if slices.Sort(joints); len(g.JointsOf(window[0])) == 0 {
		return true
	}
	part := g.Restrict(Component{slices.DeleteFunc(slices.Clone(window), func(loop int) bool { return g.JointsOf(loop) == nil }), slices.Compact(joints)}, q)
	variables := part.Variables
	var pinned, loose []int
	own := make([]float64, len(variables))
	for i, variable := range variables {
		if own[i] = q[variable]; slices.ContainsFunc(through[variable], func(loop int) bool { return !slices.Contains(window, loop) }) {
			pinned = append(pinned, i)
		} else {
			loose = append(loose, i)
		}
	}
	s := part.NewSystem()
	var firmest float64
	for range starts {
		if s.Solve(own, pinned, Local); s.ClosureNorm() <= g.Model.Tolerance {
			s.Solver.Factor(0, pinned)
			if firmness := s.Solver.Weakest(1e-10); firmness > firmest {
				firmest = firmness
				for i, variable := range variables {
					q[variable] = own[i]
				}
			}
		}
		part.Randomise(rng, own, loose)
	}
	return firmest > 0
}
