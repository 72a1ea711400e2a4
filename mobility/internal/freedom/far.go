package freedom

import (
	"cmp"
	"context"
	"math"
	"slices"

	"linkwise/internal/model"
	"linkwise/internal/numeric/span"
	"linkwise/mobility/internal/closure"
)

// Behind a screw or a gear, a walk of one radian hardly moves the rest, and over
// so short a way every curve looks like a circle or a line. What turns uniformly
// can be followed in strides of many turns, until the slow parts have moved too.

const (
	// slow is the speed, relative to the fastest, under which a walk shows too little.
	slow = 0.1
	// farTravel is how far a slow variable is taken.
	farTravel = 0.4
	// mostFarWalks and mostFarStrides bound the work.
	mostFarWalks, mostFarStrides = 6, 60
)

// findFarSamples returns poses of the largest branch at which the slow variables
// have moved well away from the other samples.
func (r *Result) findFarSamples() (samples []Sample) {
	m, a := r.Graph.Model, r.Activity()
	screw := func(v model.Variable) bool { return v.Angle && !v.Periodic }
	if r.Finite() == 0 || r.Branches[0].Rough || len(couplings(m)) == 0 && !slices.ContainsFunc(m.Variables, screw) {
		return nil
	}
	var waiting []int
	for i, speed := range a.Speeds {
		if a.Moves[i] && speed < slow && !m.Variables[i].Ball {
			waiting = append(waiting, i)
		}
	}
	slices.SortStableFunc(waiting, func(i, j int) int { return cmp.Compare(a.Speeds[j], a.Speeds[i]) })
	e, b := newExplorer(context.Background(), r.Graph.NewSystem()), &r.Branches[0]
	for walks := 0; len(waiting) > 0 && walks < mostFarWalks; walks++ {
		target, start := waiting[0], b.Samples[0]
		far := e.walkFar(b, target)
		samples = append(samples, far...)
		// Whatever goes at about the same pace has come along, or never will.
		waiting = slices.DeleteFunc(waiting, func(i int) bool {
			return i == target || b.Dimension == 1 && a.Speeds[i] > a.Speeds[target]/10 ||
				len(far) > 0 && math.Abs(far[len(far)-1].Q[i]-start.Q[i]) > farTravel/10*r.Graph.Scale[i]
		})
	}
	return samples
}

// walkFar follows a branch the way that moves one variable most, and returns
// samples from the last part of the way.
func (e *explorer) walkFar(b *Branch, target int) (samples []Sample) {
	here := b.Samples[0]
	direction := span.Combine(here.Tangent, span.Transpose(here.Tangent, len(here.Q))[target])
	stride, travel := longStride, 0.0
	for tries := 0; tries < mostFarStrides && travel < farTravel && normalise(direction) > 0; tries++ {
		stride = min(stride, farTravel/4/math.Abs(direction[target]))
		next, ok := e.leap(b, here.Q, scaled(stride, direction), target)
		if !ok {
			stride /= 2
			continue
		}
		travel, stride = travel+math.Abs(next.Q[target]-here.Q[target])/e.Scale[target], 3*stride
		here, samples = next, append(samples, next)
		direction = span.Combine(here.Tangent, here.Tangent.Coordinates(direction))
	}
	return samples[max(0, len(samples)-3):]
}

// leap closes the pose that a step leads to, and reports whether that is an
// ordinary pose of the branch, and where the step foretold.
func (e *explorer) leap(b *Branch, from, step []float64, target int) (Sample, bool) {
	lead, stride := span.Largest(step)
	foretold := e.Moved(from, step, 1)
	q := slices.Clone(foretold)
	if e.Solve(q, []int{lead}, closure.Local); e.ResidualNorm() > slack*e.Model.Tolerance {
		return Sample{}, false
	}
	// A slow variable that strays by much of its own step has changed branch.
	isSlow := func(i int) bool { return math.Abs(step[i]) < 30*math.Abs(step[target]) && !e.Model.Variables[i].Ball }
	var slowStride float64
	for i, x := range step {
		if isSlow(i) {
			slowStride = max(slowStride, math.Abs(x))
		}
	}
	for i, stray := range e.Step(foretold, q) {
		if stray = math.Abs(stray); stray > min(longStride, stride/3) || isSlow(i) && stray > slowStride/3 {
			return Sample{}, false
		}
	}
	tangent := e.Null(q)
	if len(tangent) == b.Nullity && b.Nullity > b.Dimension {
		tangent = e.Unobstructed(tangent, 1)
	}
	return Sample{q, tangent}, len(tangent) == b.Dimension
}

// HardlyMoved returns the loops that go so slowly, behind gears or levers, that
// even the far samples leave them where they were, and in which a link was given
// a group. Over so short a way, any motion seems to fill one.
func (r *Result) HardlyMoved() (loops []int) {
	const enough = 0.02
	g, m := r.Graph, r.Graph.Model
	links, _ := r.Mobilities()
	// A link that is joined to something fixed has its group from that joint.
	grounded := make([]bool, len(m.Links))
	for _, j := range m.Joints {
		a, b := j.A.Link, j.B.Link
		grounded[a] = grounded[a] || links[b].Dof == 0 && !m.Links[a].Point
		grounded[b] = grounded[b] || links[a].Dof == 0 && !m.Links[b].Point
	}
	named := func(c closure.Crossing) bool {
		link := c.To.Link
		return links[link].Dof > 0 && links[link].Class != "" && !grounded[link] && !m.Links[link].Hidden
	}
	for i, loop := range g.Loops {
		if slices.ContainsFunc(loop.Crossings, named) {
			loops = append(loops, i)
		}
	}
	if loops == nil {
		return nil
	}
	a, travel := r.Activity(), make([]float64, len(r.Q))
	for _, s := range append(r.Samples(), r.far()...) {
		for i, x := range g.Step(r.Q, s.Q) {
			travel[i] = max(travel[i], math.Abs(x))
		}
	}
	least := min(max(20*r.Threshold(g), enough), farTravel/4)
	return slices.DeleteFunc(loops, func(i int) bool {
		columns := g.Columns(g.Loops[i].Crossings)
		return !slices.ContainsFunc(columns, func(k int) bool { return a.Moves[k] }) ||
			slices.ContainsFunc(columns, func(k int) bool { return travel[k] > least || a.Speeds[k] > slow })
	})
}
