package exact

// Every way to assemble a mechanism with some variables held.

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"linkwise/internal/text/words"
	"linkwise/mobility"
	"linkwise/mobility/internal/freedom"
	"linkwise/mobility/internal/modes"
)

// Modes returns the real assemblies of an analysed mechanism with the given
// quantities held, in an order that is the same on every run. A budget that runs
// out is no error: the result says so, with the modes found until then. The
// errors are faults in the holds or the expressions, a joint that is no chain of
// turns and slides, and the context's.
func Modes(ctx context.Context, analysis *mobility.Analysis, holds []Hold, budget Budget) (*Assemblies, error) {
	m, err := modelOf(analysis)
	if err != nil {
		return nil, err
	}
	a := &Assemblies{Format: 1, Name: m.Name, Variant: m.Variant, Units: analysis.Units, Held: []Setting{}, Free: []string{}, Modes: []Mode{}}
	r := freedom.Of(analysis)
	held := newHeldModel(r)
	for _, h := range holds {
		own, err := held.add(analysis.Mechanism, h)
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(a.Held, func(other Setting) bool { return other.Name == own.Name }) {
			return nil, fmt.Errorf("%s is held twice; give it one value", own.Name)
		}
		a.Held = append(a.Held, own)
	}
	bounded, units, cancel := budget.start(ctx)
	defer cancel()
	found, err := modes.Find(bounded, units, &held.Model, r.Q, held.variables)
	switch reason := stopReason(bounded, err); {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case reason != nil:
		a.Stopped = fmt.Sprintf("Stopped while %s: %v.", found.Stage, reason)
	case err != nil:
		return nil, err
	}
	a.Real, a.Complex, a.Located, a.Freedoms = len(found.Modes), found.Complex, found.Located, found.Freedoms
	a.Certainty = [...]Certainty{modes.Unknown: Numerical, modes.Probable: Probable, modes.Proved: Proved}[found.Standing]
	a.Reason, a.Notes = found.Reason, append([]string{}, found.Notes...)
	for _, variable := range found.Free {
		a.Free = append(a.Free, m.Variables[variable].Name)
	}
	for _, mode := range found.Modes {
		own := newMode(analysis.Mechanism, mode)
		own.BeyondLimits = cmp.Or(own.BeyondLimits, exceededAt(r, mode.Q))
		a.Modes = append(a.Modes, own)
	}
	a.Verdict = a.verdict()
	return a, nil
}

func (a *Assemblies) verdict() string {
	subject := "It"
	if len(a.Held) > 0 {
		var held []string
		for _, h := range a.Held {
			held = append(held, h.Name+" = "+words.Quantity(h.Value, h.Unit))
		}
		subject = "With " + words.List(held) + ", it"
	}
	switch {
	case a.Freedoms > 0:
		verdict := fmt.Sprintf("%s still has %s, so its poses are infinitely many.", subject, words.Count(a.Freedoms, "freedom"))
		if len(a.Free) > 0 && len(a.Held) > 0 {
			verdict += " Hold " + words.List(a.Free) + " as well."
		} else if len(a.Free) > 0 {
			verdict += " Hold " + words.List(a.Free) + "."
		}
		if a.Real > 0 {
			verdict += fmt.Sprintf(" Apart from that motion, the search met %s.", words.Count(a.Real, "isolated mode"))
		}
		return verdict
	case a.Certainty == Numerical && a.Real == 0:
		return subject + " was not found to assemble, which does not show that it cannot."
	case a.Certainty == Numerical:
		return fmt.Sprintf("%s has at least %s.", subject, words.Count(a.Real, "assembly mode"))
	case a.Real == 0:
		return subject + " cannot be assembled."
	}
	return fmt.Sprintf("%s has %s.", subject, words.Count(a.Real, "assembly mode"))
}
