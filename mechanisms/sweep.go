package mechanisms

import (
	"slices"

	"linkwise/internal/model"
	"linkwise/internal/model/quantity"
)

// Sweep is the motion that a file asks for, in its units and with names in full.
type Sweep struct {
	Drives []Drive
	// Steps and Speed are zero if the file gives none. The speed is the first
	// driver's, per second.
	Steps int
	Speed float64
	Holds []Hold
	// Traces are the features that are followed.
	Traces []string
	// Path names the quantities that follow formulas of t, which is then the one drive.
	Path []string
	// Columns and Against are those that the file asks to see, and to plot against.
	Columns []string
	Against string
}

// Drive is a driven quantity, with the ends of its travel where they are given.
type Drive struct {
	Variable string
	From, To *float64
}

// Hold keeps a quantity at a value, or where it starts if Value is nil.
type Hold struct {
	Variable string
	Value    *float64
}

// Sweep returns a copy of the file's sweep block, evaluated. Its traces include
// the features whose coordinates the expect block bounds.
func (m *Mechanism) Sweep() Sweep {
	built := model.Of(m)
	optional := func(q *quantity.Quantity, value *float64) *float64 {
		if value == nil {
			return nil
		}
		shown := inUnit(*value, q.Unit)
		return &shown
	}
	s := Sweep{Steps: built.Sweep.Steps, Columns: slices.Clone(built.Sweep.Columns), Against: built.Sweep.Against}
	if path := built.Sweep.Path; path != nil {
		from, to := path.From, path.To
		s.Drives, s.Speed = []Drive{{"t", &from, &to}}, built.Sweep.Speed
		for _, law := range path.Laws {
			s.Path = append(s.Path, law.Quantity.Name)
		}
	}
	for i, d := range built.Sweep.Drives {
		s.Drives = append(s.Drives, Drive{d.Quantity.Name, optional(d.Quantity, d.From), optional(d.Quantity, d.To)})
		if i == 0 {
			s.Speed = inUnit(built.Sweep.Speed, d.Quantity.Unit)
		}
	}
	for _, h := range built.Sweep.Holds {
		s.Holds = append(s.Holds, Hold{h.Quantity.Name, optional(h.Quantity, h.Value)})
	}
	for _, trace := range built.Sweep.Traces {
		s.Traces = append(s.Traces, trace.Name)
	}
	return s
}
