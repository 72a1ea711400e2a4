package freedom

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"linkwise/internal/model"
	"linkwise/mobility/internal/branching"
	"linkwise/mobility/internal/closure"
	"linkwise/mobility/internal/threshold"
)

// Assembly is the pose that is analysed, and how it was found.
type Assembly struct {
	// Q is closed, or else it is the nearest miss.
	Q         []float64
	Gap       float64
	Assembled bool
	Choice    Choice
	// Starts is the number of guesses tried, of which Closed led to a closed pose.
	Starts, Closed int
	// Recurrences is how many of them ended about as near as the nearest miss.
	Recurrences int
	// Released lists the drivers that could not be held at their start values.
	Released []model.Setting
	// Beyond is the pose that the file gave, if it was beyond the limits and gave way to Q.
	Beyond []float64
	// Snapped reports that Q was moved onto a singular pose within its blur.
	Snapped bool
	// Others are the assembly modes met that move differently.
	Others []Mode
}

// Choice is the rule that chose a pose.
type Choice int

const (
	AsDrawn Choice = iota
	NearSketch
	NearHints
	Searched
)

// assembler finds a pose by the rules of the file format: the hints if there
// are any, else the drawing if it is closed, else a search.
type assembler struct {
	ctx  context.Context
	stop context.CancelCauseFunc // ends the analysis with an error
	*closure.System
	request
	seed    int
	guesses *rand.Rand
	bound   []int
	result  Assembly
	miss    []float64 // the least open pose so far
	missGap float64
	grown   int       // the starts assembled a loop at a time
	gaps    []float64 // of every start that missed
}

func newAssembler(ctx context.Context, stop context.CancelCauseFunc, u unit) *assembler {
	s := u.NewSystem()
	a := &assembler{ctx: ctx, stop: stop, System: s, request: u.request, bound: s.ConstrainedColumns(), guesses: rand.New(rand.NewPCG(1978, 10)), missGap: math.Inf(1)}
	if len(u.Variables) > 0 {
		a.seed = u.Variables[0]
	}
	return a
}

// startsFor returns how many starts a search among so many variables may make. It is
// counted in work, not in time, so that the result is the same on every machine.
func startsFor(most, variables int) int {
	return min(most, max(most/12, 40*most/max(1, variables)))
}

func (a *assembler) budget(most int) int { return startsFor(most, len(a.bound)) }

func (a *assembler) assemble() (Assembly, Local) {
	start := a.hints
	base, closed := a.drawing()
	poses := [][]float64{base}
	if !closed && a.Model.Form.Bars() {
		a.result.Choice = NearSketch
		if poses = a.nearest(a.sketch(base), base, false); len(poses) > 0 {
			base, closed = poses[0], true
		}
		a.result.Released = nil // the sketch's angle is only a preference
	}
	switch {
	case len(start.Values)+len(start.Positions) > 0:
		a.result.Choice = NearHints
		poses = a.nearest(start, base, closed)
	case !closed && !a.Model.Form.Bars():
		a.result.Choice = Searched
		return a.finish(a.search(base))
	}
	var modes modeSet
	for _, q := range poses {
		modes.add(a, q)
	}
	return a.finish(modes)
}

// drawing returns the pose as drawn, and whether it is closed. Links drawn in
// frames of their own are taken as drawn where every variable is zero.
func (a *assembler) drawing() ([]float64, bool) {
	fitted, fits := slices.Clone(a.drawn), a.fits
	zero := make([]float64, len(fitted))
	for _, j := range a.Model.Joints {
		if j.Chain() == nil { // no place on a curve is its zero pose
			copy(closure.Of(&j, zero), closure.Of(&j, fitted))
		}
	}
	for i, q := range [][]float64{fitted, zero} {
		if i == 0 && !fits || i == 1 && a.Model.Form.Bars() {
			continue
		}
		if a.Evaluate(q); a.ClosureNorm() <= a.Model.Tolerance {
			a.result.Starts, a.result.Closed = 1, 1
			if a.ClosureNorm() > threshold.RoundOff {
				a.Solve(q, nil, closure.Local)
			}
			return q, true
		}
	}
	return fitted, false
}

// sketch returns a framework's sketch as hints.
func (a *assembler) sketch(drawn []float64) (hints model.Start) {
	for i, link := range a.Model.Links {
		if link.Point {
			hints.Positions = append(hints.Positions, model.Position{Feature: model.Ref{Link: i}, At: link.Drawn.Origin})
		}
	}
	for _, variable := range a.drivers {
		hints.Values = append(hints.Values, model.Setting{Variable: variable, Value: drawn[variable]})
	}
	return hints
}

// trueGap returns a pose's gap, with what the loops' residual does not show of its contacts.
func (a *assembler) trueGap(q []float64, gap float64) float64 {
	_, overrun := a.Overrun(q)
	return max(gap*a.Leverage(q), overrun)
}

// record counts an attempt that ended with the given gap, and reports whether
// it closed.
func (a *assembler) record(q []float64, gap float64) bool {
	a.result.Starts++
	if gap = a.trueGap(q, gap); gap <= a.Model.Tolerance {
		a.result.Closed++
		return true
	}
	a.gaps = append(a.gaps, gap)
	// Of misses that are about as near, the first is the one that looks like the drawing.
	if gap*threshold.SameMiss < a.missGap || a.miss == nil {
		a.miss, a.missGap = slices.Clone(q), gap
	}
	return false
}

// guess returns a random start. A large mechanism hardly ever closes all its
// loops by chance, so some starts are assembled a loop at a time; and while
// nothing has closed, some keep the loops that the nearest miss got right.
func (a *assembler) guess(base []float64, wanting bool) []float64 {
	q, turn := slices.Clone(base), a.result.Starts%3
	if len(a.Loops) > 2 && turn == 1 && wanting && a.miss != nil {
		copy(q, a.miss)
		a.Evaluate(q)
		a.Randomise(a.guesses, q, a.ColumnsOfWorstLoops())
		return q
	}
	if a.Randomise(a.guesses, q, a.bound); turn == 2 && a.grown < threshold.GrownStarts && a.TooLargeForRandomStarts() {
		a.grown++
		a.AssembleByLoops(a.guesses, q)
	}
	return q
}

// nearest returns the closed poses that are equally nearest to the hints, the
// one reached from base first.
func (a *assembler) nearest(hints model.Start, base []float64, closed bool) [][]float64 {
	guide := a.NewGuide(hints, a.drivers)
	poses := a.nearestBy(guide, base, closed)
	if held := guide.Held(); len(poses) == 0 && len(held) > 0 {
		a.result.Released = held
		guide = a.NewGuide(hints, nil)
		poses = a.nearestBy(guide, base, closed)
	}
	if len(poses) == 0 && closed {
		return [][]float64{base}
	}
	// The hints may lead away from the only poses that close.
	for try := 0; len(poses) == 0 && try < a.budget(threshold.StubbornStarts) && a.ctx.Err() == nil; try++ {
		q := a.guess(base, true)
		if a.Solve(q, nil, closure.Quick); a.record(q, a.ClosureNorm()) {
			if poses = a.nearestBy(guide, q, true); len(poses) == 0 {
				poses = [][]float64{q}
			}
		}
	}
	return poses
}

func (a *assembler) nearestBy(guide *closure.Guide, base []float64, closed bool) (poses [][]float64) {
	tie := a.RankTolerance()
	least := math.Inf(1)
	consider := func(q []float64, gap float64) {
		if !a.record(q, gap) {
			return
		}
		switch distance := guide.Distance(q); {
		case distance < least-tie:
			least, poses = distance, [][]float64{q}
		case distance < least+tie:
			poses = append(poses, q)
		}
	}
	if closed {
		for _, q := range append(a.departures(guide, base), slices.Clone(base)) {
			consider(q, guide.Lead(q))
		}
		if least < tie {
			return poses
		}
	}
	q := slices.Clone(base)
	if consider(q, guide.Pull(q)); least < tie && a.hintsPlaceAll() {
		return poses
	}
	for try := 0; a.ctx.Err() == nil; try++ {
		if try >= a.budget(threshold.HintedStarts) && (len(poses) > 0 || try >= a.budget(threshold.UsualStarts)) {
			break
		}
		q := a.guess(base, len(poses) == 0)
		consider(q, guide.Pull(q))
	}
	return poses
}

// hintsPlaceAll reports whether only one pose can meet the hints: each joint has a hint
// for every variable, or is the last of a loop whose others are known.
func (a *assembler) hintsPlaceAll() bool {
	hinted := make([]bool, len(a.Scale))
	for _, hint := range a.hints.Values {
		hinted[hint.Variable] = true
	}
	known := make([]bool, len(a.Model.Joints))
	for i, j := range a.Model.Joints {
		known[i] = !slices.Contains(hinted[j.First:j.First+j.Freedoms], false)
	}
	for more := true; more; {
		more = false
		for e := range a.Loops {
			if open := slices.DeleteFunc(a.JointsOf(e), func(joint int) bool { return known[joint] }); len(open) == 1 {
				known[open[0]], more = true, true
			}
		}
	}
	return !slices.Contains(known, false)
}

// departures returns a pose on each branch out of a singular one, on the side of
// the hints. From the singular pose itself, the hints could pull the mechanism in
// a direction that leads nowhere.
func (a *assembler) departures(guide *closure.Guide, base []float64) (poses [][]float64) {
	var hinted []int
	for _, hint := range a.hints.Values {
		if math.Abs(hint.Value-base[hint.Variable]) > a.SingularRadius()*a.Scale[hint.Variable] {
			hinted = append(hinted, hint.Variable)
		}
	}
	if guide.Distance(base) < a.RankTolerance() {
		return nil
	}
	local, _, _ := divide(a.System, base, nil) // a part that is too large is refused later
	for _, p := range local.Parts {
		if p.Spectrum.Nullity == 0 || branching.Regular(p.system, p.Q, p.Spectrum.Nullity) {
			continue
		}
		branches := branching.Through(a.ctx, p.system, p.Q, nil, p.Own(hinted...)...)
		branches = slices.DeleteFunc(branches, func(b branching.Branch) bool { return b.Dimension == p.Spectrum.Nullity })
		for len(branches) > 0 && len(poses) < len(branches) {
			poses = append(poses, slices.Clone(base))
			if len(poses) > 1 {
				copy(poses[len(poses)-1], poses[0])
			}
		}
		for i := 0; len(branches) > 0 && i < len(poses); i++ {
			b, other := branches[i%len(branches)], slices.Clone(poses[i])
			opposite := p.Moved(p.Q, p.Step(p.Q, b.Near), -1)
			p.system.Solve(opposite, p.Pivots(b.Samples[0].Tangent), closure.Local)
			closes := p.system.ResidualNorm() <= p.Model.Tolerance
			p.Scatter(poses[i], b.Near)
			if p.Scatter(other, opposite); closes && guide.Distance(other) < guide.Distance(poses[i]) {
				poses[i] = other
			}
		}
	}
	return poses
}

// search closes the loops from the drawing and from random starts.
func (a *assembler) search(base []float64) (modes modeSet) {
	attempt := func(q []float64, pinned []int) {
		if a.Solve(q, pinned, closure.Quick); a.record(q, a.ClosureNorm()) {
			modes.add(a, q)
		}
	}
	// A pose with the drivers where their sweep begins is the natural one to show.
	first := slices.Clone(base)
	var pinned []int
	for _, variable := range a.drivers {
		if !a.Model.Variables[variable].Ball {
			pinned = append(pinned, variable)
		}
	}
	for _, d := range a.firsts {
		if slices.Contains(pinned, d.Variable) {
			first[d.Variable] = d.Value
		}
	}
	attempt(slices.Clone(first), pinned)
	attempt(slices.Clone(base), nil)
	for try := 0; a.ctx.Err() == nil; try++ {
		if try >= a.budget(threshold.UsualStarts) && (modes.mobile() || try >= a.budget(threshold.StubbornStarts)) {
			break
		}
		q := a.guess(base, len(modes) == 0)
		if try < 3 && len(pinned) > 0 {
			for _, variable := range pinned {
				q[variable] = first[variable]
			}
			attempt(q, pinned)
		} else {
			attempt(q, nil)
		}
	}
	return modes
}

// finish settles on the best of the modes, or on the nearest miss.
func (a *assembler) finish(modes modeSet) (Assembly, Local) {
	if a.ctx.Err() != nil {
		return Assembly{}, Local{}
	}
	r := &a.result
	if len(modes) == 0 {
		a.Solve(a.miss, nil, closure.Thorough)
		if gap := a.trueGap(a.miss, a.ClosureNorm()); gap > a.Model.Tolerance {
			r.Recurrences = len(slices.DeleteFunc(a.gaps, func(gap float64) bool { return gap > threshold.SameMiss*a.missGap }))
			a.WrapAngles(a.miss, nil)
			r.Q, r.Gap, r.Released = a.miss, gap, nil
			return *r, Local{}
		}
		r.Closed++
		if modes.add(a, a.miss); len(modes) == 0 {
			return Assembly{}, Local{}
		}
	}
	best := modes.best()
	r.Others = modes.others(best)
	a.Evaluate(best.q)
	r.Q, r.Gap, r.Assembled, r.Snapped = best.q, a.ClosureNorm(), true, best.snapped
	return *r, best.Local
}
