package closure

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
)

// Assembling a large mechanism a loop at a time, by beam search. From a random
// start, the chance that all loops fall into place together shrinks with every
// loop. One partial assembly is not enough either: the branches that it took, or
// the value that it gave a free variable, may leave a later loop out of reach.

const (
	// A search keeps narrowestBeam partial assemblies. After a dead end it starts
	// again with beamGrowth times as many, up to widestBeam, and as long as their
	// number times the loops is within beamWork.
	narrowestBeam, beamGrowth, widestBeam, beamWork = 3, 4, 48, 10_000
	// startsPerLoop are tried from each partial assembly, to meet the loop's branches.
	startsPerLoop = 4
	// mostSlides bounds the loops, in one search, for which all the earlier ones move.
	mostSlides = 16
	// distinct is the step under which two partial assemblies count as one.
	distinct = 1e-3
)

// TooLargeForRandomStarts reports whether the mechanism is too large to close by chance.
// A framework has its sketch to go by, and a bar is too little to grow by.
func (g *Graph) TooLargeForRandomStarts() bool { return len(g.Loops) > 6 && !g.Model.Form.Bars() }

// AssembleByLoops closes the loops of q one after another, each next to those before it,
// as far as it can. It ignores relations, so the result is only a guess.
func (g *Graph) AssembleByLoops(rng *rand.Rand, q []float64) {
	order := slices.DeleteFunc(g.neighbourOrder(), func(loop int) bool { return g.JointsOf(loop) == nil })
	for width := narrowestBeam; ; width *= beamGrowth {
		last := width*beamGrowth > min(widestBeam, beamWork/max(1, len(order)))
		b := g.newBeam(rng, q, order, width)
		if !slices.ContainsFunc(order, func(loop int) bool { return !b.add(loop) && !last }) {
			copy(q, b.kept[0].q)
			return
		}
	}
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

// beam holds poses that close the same loops, in different ways.
type beam struct {
	*Graph
	rng           *rand.Rand
	width, slides int
	kept          []partial // the firmest first
	closed        []int     // the loops
	placed        []bool    // for each variable, whether a closed loop has it
	awaited       []int     // for each variable, its loops that are still to come
}

// partial is a pose in which some loops are closed.
type partial struct {
	q []float64
	// firmness sums the logarithms of the loops' least pivots. It is low near a
	// singular pose, such as one with links folded onto each other.
	firmness float64
}

func (g *Graph) newBeam(rng *rand.Rand, q []float64, loops []int, width int) *beam {
	b := &beam{Graph: g, rng: rng, width: width, kept: []partial{{q: q}}, placed: make([]bool, len(q)), awaited: make([]int, len(q))}
	for _, loop := range loops {
		for _, column := range g.Loops[loop].columns {
			b.awaited[column]++
		}
	}
	return b
}

// add closes one more loop, and reports whether it could. If not, the loop is left open.
func (b *beam) add(loop int) bool {
	for _, column := range b.Loops[loop].columns {
		b.awaited[column]--
	}
	found, misses := b.extend(loop)
	if len(found) == 0 && b.slides < mostSlides {
		b.slides++
		found = b.slide(loop, misses)
	}
	if len(found) == 0 {
		return false
	}
	for _, column := range b.Loops[loop].columns {
		b.placed[column] = true
	}
	b.closed, b.kept = append(b.closed, loop), b.spread(found)
	return true
}

// only returns the equations of some loops by themselves.
func (b *beam) only(loops ...int) Part {
	var joints []int
	for _, loop := range loops {
		joints = append(joints, b.JointsOf(loop)...)
	}
	slices.Sort(joints)
	return b.Restrict(Component{slices.Sorted(slices.Values(loops)), slices.Compact(joints)}, b.kept[0].q)
}

// with returns the partial assembly with a part at the pose that its system was solved for.
func (p partial) with(part Part, s *System, pinned []int) partial {
	q := slices.Clone(p.q)
	part.Scatter(q, s.Q)
	s.Solver.Factor(0, pinned)
	return partial{q, p.firmness + math.Log(s.Solver.Weakest(1e-10))}
}

// extend closes a loop by its new variables alone, in each way that it finds from
// each partial assembly. It also returns a near miss for each that has none.
func (b *beam) extend(loop int) (found, misses []partial) {
	part := b.only(loop)
	var pinned, loose []int
	for i, variable := range part.Variables {
		if b.placed[variable] {
			pinned = append(pinned, i)
		} else {
			loose = append(loose, i)
		}
	}
	s := part.NewSystem()
	for _, p := range b.kept {
		own, before := part.Gather(p.q), len(found)
		for range startsPerLoop * b.width / len(b.kept) {
			part.Randomise(b.rng, own, loose)
			if s.Solve(own, pinned, Local); s.ClosureNorm() <= b.Model.Tolerance {
				found = append(found, p.with(part, s, pinned))
			}
		}
		if len(found) == before {
			misses = append(misses, p.with(part, s, pinned))
		}
	}
	return found, misses
}

// slide closes a loop together with all those before it, which move along
// whatever freedoms they have.
func (b *beam) slide(loop int, misses []partial) (found []partial) {
	part := b.only(append(slices.Clip(b.closed), loop)...)
	s := part.NewSystem()
	for _, p := range misses {
		if s.Solve(part.Gather(p.q), nil, Quick); s.ClosureNorm() <= b.Model.Tolerance {
			found = append(found, p.with(part, s, nil))
		}
	}
	return found
}

// spread picks the partial assemblies to keep: the firmest, and then always the
// one furthest from those picked, in the variables that later loops depend on.
func (b *beam) spread(found []partial) (kept []partial) {
	slices.SortStableFunc(found, func(p, q partial) int { return cmp.Compare(q.firmness, p.firmness) })
	var frontier []int
	for variable, loops := range b.awaited {
		if loops > 0 && b.placed[variable] {
			frontier = append(frontier, variable)
		}
	}
	distances := slices.Repeat([]float64{math.Inf(1)}, len(found))
	for len(kept) < b.width {
		furthest := slices.Max(distances)
		if furthest < distinct {
			break
		}
		next := found[slices.IndexFunc(distances, func(d float64) bool { return d >= furthest-distinct/2 })]
		kept = append(kept, next)
		for i, p := range found {
			distances[i] = min(distances[i], b.distance(p.q, next.q, frontier))
		}
	}
	return kept
}

// distance returns the greatest step between two poses in some variables, whole turns apart.
func (b *beam) distance(p, q []float64, variables []int) (greatest float64) {
	for _, i := range variables {
		change := p[i] - q[i]
		if b.Model.Variables[i].Periodic {
			change = math.Remainder(change, 2*math.Pi)
		}
		greatest = max(greatest, math.Abs(change)/b.Scale[i])
	}
	return greatest
}
