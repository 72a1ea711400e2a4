package motion

import (
	"cmp"
	"math"
	"slices"
)

// path is the way that a sweep goes, with what happens on it.
type path struct {
	// stretches is never empty, though its only stretch may have no length.
	stretches []stretch
	from, to  float64 // the driver's values at the ends
	events    []event
	closed    bool
	reverses  bool
	// endings says why the path goes no further, before it and after it.
	endings [2]ending
	// forked marks a start at a dead point, where one of two ways was taken.
	forked bool
	// cut marks a whole motion of which a slide's endless travel is left out.
	cut bool
	gap float64
}

// place is a pose on a path.
type place struct {
	stretch int
	s       float64
}

type event struct {
	kind      EventKind
	at        float64
	variable  int
	place     place
	uncertain bool
}

// between returns the part of the driver's travel, without a reversal, that
// lies between two values. It runs from the first towards the second. If none
// of the travel does, it returns the nearest end of it.
func (t *traveller) between(from, to float64) (*path, error) {
	low, high, start := min(from, to), max(from, to), t.start[t.driver]
	up, down := t.setOut()
	p := &path{forked: up.heading == down.heading}
	// From a dead point both ways lead in one direction, and one is enough.
	if p.forked && up.heading < 0 {
		up, down = &journey{traveller: t, ending: deadPoint}, up
	} else if p.forked {
		down = &journey{traveller: t, ending: deadPoint}
	}
	if err := cmp.Or(up.driveTo(max(high, start)), down.driveTo(min(low, start))); err != nil {
		return nil, err
	}
	if p.stretches = append(down.backwards(), up.stretches...); len(p.stretches) == 0 {
		return nil, errStuck
	}
	p.from, p.to = t.clamp(low, down.reached(), up.reached()), t.clamp(high, down.reached(), up.reached())
	t.trim(p)
	journeys, goals := [2]*journey{down, up}, [2]float64{low, high}
	if from > to {
		p.stretches, p.from, p.to = reverse(p.stretches), p.to, p.from
		journeys, goals = [2]*journey{up, down}, [2]float64{high, low}
	}
	for side, j := range journeys {
		// An end matters if it cuts the range short, or if the sweep arrives at it.
		short := (goals[side] - j.reached()) * math.Copysign(1, goals[side]-goals[1-side])
		if from == to {
			short = math.Abs(goals[side]-p.from) - math.Abs(j.reached()-p.from)
		}
		if exactly := near(goals[side], j.reached(), t.curve.Scale[t.driver]); exactly && side == 1 || !exactly && short > 0 {
			p.endings[side] = j.ending
		}
	}
	t.annotate(p, journeys)
	return p, nil
}

// clamp returns the value within the bounds, but keeps one that misses them
// only by rounding.
func (t *traveller) clamp(value, low, high float64) float64 {
	if bounded := max(low, min(high, value)); !near(bounded, value, t.curve.Scale[t.driver]) {
		return bounded
	}
	return value
}

// trim cuts a path whose driver rises down to the range between its ends.
func (t *traveller) trim(p *path) {
	first := 0
	for first < len(p.stretches)-1 && p.stretches[first].to <= p.from {
		first++
	}
	last := first
	for last < len(p.stretches)-1 && p.stretches[last].to < p.to {
		last++
	}
	p.stretches = p.stretches[first : last+1]
	head, tail := &p.stretches[0], &p.stretches[last-first]
	begin, end := t.parameter(head, p.from), t.parameter(tail, p.to)
	if head == tail && begin == end {
		end += 1e-15 * tail.Sign()
	}
	head.From, head.from, tail.To, tail.to, tail.turns = begin, p.from, end, p.to, false
}

// parameter returns where on a stretch the driver has a value.
func (t *traveller) parameter(s *stretch, value float64) float64 {
	if at, isEnd := s.end(value, t.curve.Scale[t.driver]); isEnd {
		return at
	}
	return t.curve.Reach(t.driver, s.Piece, value)
}

// end returns the end of a stretch at which the driver has a value, if there is
// one. At a dead point a rounding error in the value would be a long way.
func (s *stretch) end(value, scale float64) (at float64, isEnd bool) {
	if near(value, s.from, 1e-3*scale) {
		return s.From, true
	}
	return s.To, near(value, s.to, 1e-3*scale)
}

// flatMiddle returns the middle of a run of flat stretches, if the given one is
// its last and no bridge has already found the singular pose.
func (p *path) flatMiddle(last int) (place, bool) {
	if !p.stretches[last].Flat() || last+1 < len(p.stretches) && (p.stretches[last+1].Flat() || p.stretches[last+1].Crossings != nil) {
		return place{}, false
	}
	first := last
	for first > 0 && p.stretches[first-1].Flat() {
		first--
	}
	if first > 0 && p.stretches[first-1].Crossings != nil {
		return place{}, false
	}
	middle := slices.Collect((&path{stretches: p.stretches[first : last+1]}).spread(3))[1]
	return place{first + middle.stretch, middle.s}, true
}

// annotate lists a path's events, given the journeys that end it.
func (t *traveller) annotate(p *path, journeys [2]*journey) {
	add := func(kind EventKind, variable int, at place) {
		e := event{kind: kind, at: t.curve.Value(t.driver, p.stretches[at.stretch].Piece, at.s), variable: variable, place: at}
		// An event where two stretches meet is seen from both.
		again := func(known event) bool {
			return known.kind == kind && at.stretch-known.place.stretch <= 1 && math.Abs(known.at-e.at) < 1e-9*t.curve.Scale[t.driver]
		}
		if !slices.ContainsFunc(p.events[max(0, len(p.events)-3):], again) {
			p.events = append(p.events, e)
		}
	}
	end := func(side int, at place) {
		switch p.endings[side] {
		case stopped:
			add(Stop, journeys[side].stop, at)
		case deadPoint, brokenOff, runsAway:
			add(Limit, 0, at)
			p.events[len(p.events)-1].uncertain = p.endings[side] == brokenOff
		}
		if j := journeys[side]; j != nil && j.tracker != nil {
			p.gap = max(p.gap, j.tracker.Gap)
		}
	}
	end(0, place{0, p.stretches[0].From})
	for i, s := range p.stretches {
		crossings := slices.Clone(s.Crossings)
		if s.Sign() < 0 {
			slices.Reverse(crossings)
		}
		for _, c := range crossings {
			// A closed motion that starts at a crossing has met it once.
			again := p.closed && i == len(p.stretches)-1 && math.Abs(c-s.To) < 1e-3 && t.origin.Singular
			if !again && c > min(s.From, s.To)-1e-7 && c < max(s.From, s.To)+1e-7 {
				add(Bifurcation, 0, place{i, c})
			}
		}
		if middle, ok := p.flatMiddle(i); ok {
			add(Bifurcation, 0, middle)
		}
		if s.turns {
			p.reverses = p.reverses || i < len(p.stretches)-1
			add(Limit, 0, place{i, s.To})
		}
	}
	last := len(p.stretches) - 1
	end(1, place{last, p.stretches[last].To})
}
