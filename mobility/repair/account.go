package repair

import (
	"slices"

	"linkwise/mobility/internal/closure"
)

// Ruiz's account: the constraints are added in order, and one that cannot hold
// with those before it is set aside.

func (e *diagnoser) account() (entries []Entry) {
	kept := slices.Repeat([]bool{true}, len(e.constraints))
	m, q := e.model, e.Q
	if !e.Assembled {
		var consistent assembly
		if kept, consistent = e.consistent(); consistent.System == nil {
			return nil
		}
		m, q = consistent.Model, consistent.q
	}
	g := e.Graph
	if !m.Form.Bars() {
		g = closure.NewGraphInOrder(m)
	} else if !e.Assembled {
		g = closure.NewGraph(m)
	}
	s := g.NewSystem()
	s.Evaluate(q)
	// A joint and a coupling may share a name, so the blocks are met in order.
	blocks, names := rowBlocksOf(s), blockNames(g)
	left := 6 * (len(m.Links) - 1)
	if m.Form.Bars() {
		left = e.analysis.Mobility.Gruebler + len(e.constraints)
	}
	for i, c := range e.constraints {
		entry := Entry{Name: c.name, Standing: Independent, Equations: 1}
		if c.bar == nil && c.relation < 0 {
			entry.Equations = 6 - e.model.Joints[i].Freedoms
		}
		if entry.Removes = entry.Equations; !kept[i] {
			entry.Standing, entry.Removes = Inconsistent, 0
		} else if len(names) > 0 && names[0] == c.name {
			if dependent := len(blocks[0].dependent); dependent > 0 {
				entry.Standing, entry.Removes = Redundant, entry.Equations-dependent
			}
			blocks, names = blocks[1:], names[1:]
		}
		left -= entry.Removes
		entry.Left = left
		entries = append(entries, entry)
	}
	return entries
}

// consistent returns the constraints that hold with those kept before them,
// and a pose that closes them all. It halves the range in which the next
// inconsistent one lies, rather than trying each.
func (e *diagnoser) consistent() ([]bool, assembly) {
	kept := slices.Repeat([]bool{true}, len(e.constraints))
	upTo := func(count, starts int) assembly {
		prefix := make([]bool, len(kept))
		copy(prefix, kept[:count])
		return e.subsystem(prefix).search(e.ctx, starts)
	}
	for good := 0; e.ctx.Err() == nil; {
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
