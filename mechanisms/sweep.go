package mechanisms

import "linkwise/internal/model"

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
}

// Drive is a driven variable, with the ends of its travel where they are given.
type Drive struct {
	Variable string
	From, To *float64
}

// Hold keeps a variable at a value, or where it starts if Value is nil.
type Hold struct {
	Variable string
	Value    *float64
}

// Sweep returns a copy of the file's sweep block, evaluated. Its traces include
// the features whose coordinates the expect block bounds.
func (m *Mechanism) Sweep() Sweep {
	built := model.Of(m)
	optional := func(variable int, value *float64) *float64 {
		if value == nil {
			return nil
		}
		shown := m.shown(variable, *value)
		return &shown
	}
	s := Sweep{Steps: built.Sweep.Steps}
	for i, d := range built.Sweep.Drives {
		s.Drives = append(s.Drives, Drive{built.Variables[d.Variable].Name, optional(d.Variable, d.From), optional(d.Variable, d.To)})
		if i == 0 {
			s.Speed = m.shown(d.Variable, built.Sweep.Speed)
		}
	}
	for _, h := range built.Sweep.Holds {
		s.Holds = append(s.Holds, Hold{built.Variables[h.Variable].Name, optional(h.Variable, h.Value)})
	}
	for _, feature := range built.Sweep.Traces {
		s.Traces = append(s.Traces, built.FeatureName(feature))
	}
	return s
}
