package motion

import (
	"cmp"
	"math"
	"slices"
)

// path is the way that a sweep goes, with what happens on it.
type path struct {
	// arcs is never empty, though its only arc may have no length.
	arcs     []arc
	from, to float64 // the driver's values at the ends
	events   []event
	closed   bool
	reverses bool
	// terminations says why the path goes no further, before it and after it.
	terminations [2]termination
	// startsAtDeadPoint marks a start at a dead point, where one of two ways was taken.
	startsAtDeadPoint bool
	// truncated marks a whole motion of which a slide's endless travel is left out.
	truncated bool
	// leadIn are the arcs that lead from the start pose to the path's first.
	leadIn      []arc
	maxResidual float64
}

// pathPoint is a pose on a path.
type pathPoint struct {
	arc int
	s   float64
}

type event struct {
	kind      EventKind
	at        float64
	stop      stop
	point     pathPoint
	uncertain bool
}

// between returns the part of the driver's travel, without a reversal, that
// lies between two values. It runs from the first towards the second. If none
// of the travel does, it returns the nearest end of it.
func (t *continuation) between(from, to float64) (*path, error) {
	low, high, start := min(from, to), max(from, to), t.start[t.driver]
	up, down := t.halfBranches()
	p := &path{startsAtDeadPoint: up.driverSign == down.driverSign}
	// From a dead point both ways lead in one direction, and one is enough.
	if p.startsAtDeadPoint && up.driverSign < 0 {
		up, down = &halfBranch{continuation: t, termination: deadPoint}, up
	} else if p.startsAtDeadPoint {
		down = &halfBranch{continuation: t, termination: deadPoint}
	}
	if err := cmp.Or(up.driveTo(max(high, start)), down.driveTo(min(low, start))); err != nil {
		return nil, err
	}
	if p.arcs = append(down.backwards(), up.arcs...); len(p.arcs) == 0 {
		return nil, errNoBranch
	}
	p.from, p.to = t.clamp(low, down.reached(), up.reached()), t.clamp(high, down.reached(), up.reached())
	t.trim(p)
	halves, goals := [2]*halfBranch{down, up}, [2]float64{low, high}
	if from > to {
		p.arcs, p.from, p.to = reverse(p.arcs), p.to, p.from
		halves, goals = [2]*halfBranch{up, down}, [2]float64{high, low}
	}
	for _, j := range halves {
		for _, a := range j.arcs {
			if (p.from-a.from)*(a.to-a.from) >= 0 {
				p.leadIn = append(p.leadIn, a)
			}
		}
	}
	for side, j := range halves {
		// An end matters if it cuts the range short, or if the sweep arrives at it.
		short := (goals[side] - j.reached()) * math.Copysign(1, goals[side]-goals[1-side])
		if from == to {
			short = math.Abs(goals[side]-p.from) - math.Abs(j.reached()-p.from)
		}
		if exactly := near(goals[side], j.reached(), t.curve.Scale[t.driver]); exactly && side == 1 || !exactly && short > 0 {
			p.terminations[side] = j.termination
		}
	}
	t.findEvents(p, halves)
	return p, nil
}

// clamp returns the value within the bounds, but keeps one that misses them
// only by rounding.
func (t *continuation) clamp(value, low, high float64) float64 {
	if bounded := max(low, min(high, value)); !near(bounded, value, t.curve.Scale[t.driver]) {
		return bounded
	}
	return value
}

// trim cuts a path whose driver rises down to the range between its ends.
func (t *continuation) trim(p *path) {
	// An arc that only rounding leaves in the range would have no length, and so no direction.
	endsAt := func(i int, value float64) bool {
		at, isEnd := p.arcs[i].end(value, t.curve.Scale[t.driver])
		return isEnd && at == p.arcs[i].To
	}
	first := 0
	for first < len(p.arcs)-1 && (p.arcs[first].to <= p.from || endsAt(first, p.from)) {
		first++
	}
	last := first
	for last < len(p.arcs)-1 && p.arcs[last].to < p.to && !endsAt(last, p.to) {
		last++
	}
	p.arcs = p.arcs[first : last+1]
	head, tail := &p.arcs[0], &p.arcs[last-first]
	begin, end := t.parameter(head, p.from), t.parameter(tail, p.to)
	if head == tail && begin == end {
		end += emptyArc * tail.Sign()
	}
	head.From, head.from, tail.To, tail.to, tail.endsAtDeadPoint = begin, p.from, end, p.to, false
}

// parameter returns where on an arc the driver has a value.
func (t *continuation) parameter(s *arc, value float64) float64 {
	if at, isEnd := s.end(value, t.curve.Scale[t.driver]); isEnd {
		return at
	}
	return t.curve.ParameterAt(t.driver, s.Piece, value)
}

// end returns the end of an arc at which the driver has a value, if there is
// one. At a dead point a rounding error in the value would be a long way.
func (s *arc) end(value, scale float64) (at float64, isEnd bool) {
	const stricter = 1e-3 // than near: there the parameter errs as the root of the value
	if near(value, s.from, stricter*scale) {
		return s.From, true
	}
	return s.To, near(value, s.to, stricter*scale)
}

// flatMiddle returns the middle of a run of flat arcs, if the given one is
// its last and no interpolant has already found the singular pose.
func (p *path) flatMiddle(last int) (pathPoint, bool) {
	if !p.arcs[last].Flat() || last+1 < len(p.arcs) && (p.arcs[last+1].Flat() || p.arcs[last+1].Crossings != nil) {
		return pathPoint{}, false
	}
	first := last
	for first > 0 && p.arcs[first-1].Flat() {
		first--
	}
	if first > 0 && p.arcs[first-1].Crossings != nil {
		return pathPoint{}, false
	}
	middle := slices.Collect((&path{arcs: p.arcs[first : last+1]}).evenlySpaced(3))[1]
	return pathPoint{first + middle.arc, middle.s}, true
}

// findEvents lists a path's events, given the half-branches that end it.
func (t *continuation) findEvents(p *path, halves [2]*halfBranch) {
	// A crossing's parameter is known to within the first; a closed motion's end,
	// at a singular start, to within the second.
	const crossingError, closingError = 1e-7, 1e-3
	add := func(kind EventKind, reached stop, at pathPoint) {
		e := event{kind: kind, at: t.curve.Value(t.driver, p.arcs[at.arc].Piece, at.s), stop: reached, point: at}
		// An event where two arcs meet is seen from both.
		again := func(known event) bool {
			return known.kind == kind && at.arc-known.point.arc <= 1 && math.Abs(known.at-e.at) < sameValue*t.curve.Scale[t.driver]
		}
		if !slices.ContainsFunc(p.events[max(0, len(p.events)-3):], again) {
			p.events = append(p.events, e)
		}
	}
	end := func(side int, at pathPoint) {
		switch p.terminations[side] {
		case atLimit:
			add(halves[side].stop.kind, halves[side].stop, at)
		case deadPoint, stepFailed, unbounded:
			add(Limit, stop{}, at)
			p.events[len(p.events)-1].uncertain = p.terminations[side] == stepFailed
		}
		if j := halves[side]; j != nil && j.tracker != nil {
			p.maxResidual = max(p.maxResidual, j.tracker.MaxResidual)
		}
	}
	end(0, pathPoint{0, p.arcs[0].From})
	for i, s := range p.arcs {
		crossings := slices.Clone(s.Crossings)
		if s.Sign() < 0 {
			slices.Reverse(crossings)
		}
		for _, c := range crossings {
			// A closed motion that starts at a crossing has met it once.
			again := p.closed && i == len(p.arcs)-1 && math.Abs(c-s.To) < closingError && t.origin.Singular
			if !again && c > min(s.From, s.To)-crossingError && c < max(s.From, s.To)+crossingError {
				add(Bifurcation, stop{}, pathPoint{i, c})
			}
		}
		if middle, ok := p.flatMiddle(i); ok {
			add(Bifurcation, stop{}, middle)
		}
		if s.endsAtDeadPoint {
			p.reverses = p.reverses || i < len(p.arcs)-1
			add(Limit, stop{}, pathPoint{i, s.To})
		}
	}
	last := len(p.arcs) - 1
	end(1, pathPoint{last, p.arcs[last].To})
	// A curve may bend without bound at its end, and is only made up beyond it.
	for _, end := range slices.Clone(p.events) {
		p.events = slices.DeleteFunc(p.events, func(e event) bool {
			return end.stop.endOfCurve && e.kind == Bifurcation && math.Abs(e.at-end.at) < closingError*t.curve.Scale[t.driver]
		})
	}
}
