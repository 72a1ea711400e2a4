package repair

import (
	"slices"

	"linkwise/internal/model"
	"linkwise/mobility/internal/closure"
)

// Ruiz's account: the constraints are added in order, and one that cannot hold
// with those before it is set aside.

func (e *diagnoser) account() (entries []Entry) {
	kept := slices.Repeat([]bool{true}, len(e.constraints))
	var repeated repeats
	var names []string // of the blocks; a joint and a coupling may share one, so they are met in order
	switch {
	case !e.Assembled:
		var consistent assembly
		if kept, consistent = e.consistent(); consistent.System == nil {
			e.note("The search for the constraints that are inconsistent did not end, so there is no account.")
			return nil
		}
		repeated, names = repeatsInOrder(rollingAgain(consistent.Model), consistent.q)
	case e.analysis.Mobility.Redundant == 0:
		repeated = repeats{}
	case e.model.Form.Bars():
		repeated, names = e.repeated(), blockNames(e.Graph)
	default:
		repeated, names = repeatsInOrder(e.model, e.Q)
	}
	if !e.usable(repeated, "There is no account") {
		return nil
	}
	m := e.model
	left := 6 * (len(m.Links) - 1)
	for i := range m.Joints {
		if m.Joints[i].IsRadius() {
			left -= 5 // its hidden link is one number
		}
	}
	if m.Form.Bars() {
		left = e.analysis.Mobility.Gruebler + len(e.constraints)
	}
	for i, c := range e.constraints {
		for len(names) > 0 && names[0] == "" {
			repeated, names = repeated[1:], names[1:]
		}
		entry := Entry{Name: c.name, Standing: Independent, Equations: e.equationsOf(c)}
		if entry.Removes = entry.Equations; !kept[i] {
			entry.Standing, entry.Removes = Inconsistent, 0
		} else if len(names) > 0 && names[0] == c.name {
			if dependent := len(repeated[0]); dependent > 0 {
				entry.Standing, entry.Removes = Redundant, entry.Equations-dependent
			}
			repeated, names = repeated[1:], names[1:]
		}
		left -= entry.Removes
		entry.Left = left
		entries = append(entries, entry)
	}
	return entries
}

// repeatsInOrder returns what repeats when each loop is closed by its latest joint,
// and the name of each block.
func repeatsInOrder(m *model.Model, q []float64) (repeats, []string) {
	newGraph := closure.NewGraphInOrder
	if m.Form.Bars() {
		newGraph = closure.NewGraph
	}
	g := newGraph(m)
	if !g.Tractable() {
		return nil, nil
	}
	s := g.NewSystem()
	s.Evaluate(q)
	return repeatsOf(s), blockNames(g)
}

// consistent returns the constraints that hold with those kept before them,
// and a pose that closes them all. It halves the range in which the next
// inconsistent one lies, rather than trying each. There is no pose if the budget
// runs out.
func (e *diagnoser) consistent() ([]bool, assembly) {
	kept := slices.Repeat([]bool{true}, len(e.constraints))
	work := searchWork
	upTo := func(count, starts int) assembly {
		prefix := make([]bool, len(kept))
		copy(prefix, kept[:count])
		found := e.subsystem(prefix).search(e.ctx, starts)
		work -= found.starts * len(found.q)
		return found
	}
	for good := 0; work > 0 && e.ctx.Err() == nil; {
		bad := len(kept)
		// All of them together are known not to close.
		if slices.Contains(kept, false) {
			if all := upTo(bad, manyStarts); all.closed() {
				return kept, all
			}
		}
		if good >= bad {
			break
		}
		for bad-good > 1 {
			if middle := (good + bad) / 2; upTo(middle, manyStarts).closed() {
				good = middle
			} else {
				bad = middle
			}
		}
		kept[bad-1], good = false, bad
	}
	return kept, assembly{}
}
