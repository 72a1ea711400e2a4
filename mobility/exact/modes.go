package exact

// Every way to assemble a mechanism with some variables held.

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"linkwise/internal/model"
	"linkwise/internal/text/expr"
	"linkwise/internal/text/words"
	"linkwise/mobility"
	"linkwise/mobility/internal/freedom"
	"linkwise/mobility/internal/modes"
)

// Hold keeps a variable still.
type Hold struct {
	Variable string
	// Value is an expression, in the file's units, that may use its dimensions.
	// If it is empty the variable stays where the analysis has it.
	Value string
}

// Modes returns the real assemblies of an analysed mechanism with the given
// variables held, in an order that is the same on every run. A budget that runs
// out is no error: the result says so, with the modes found until then. The
// errors are faults in the holds or the expressions, a joint that is no chain of
// turns and slides, and the context's.
func Modes(ctx context.Context, analysis *mobility.Analysis, holds []Hold, budget Budget) (*Assemblies, error) {
	m, err := modelOf(analysis)
	if err != nil {
		return nil, err
	}
	a := &Assemblies{Format: 1, Name: m.Name, Variant: m.Variant, Units: analysis.Units, Held: []Setting{}, Free: []string{}, Modes: []Mode{}}
	var resolved []modes.Hold
	for _, h := range holds {
		own, err := h.resolve(analysis)
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(resolved, func(other modes.Hold) bool { return other.Variable == own.Variable }) {
			return nil, fmt.Errorf("%s is held twice; give it one value", m.Variables[own.Variable].Name)
		}
		resolved, a.Held = append(resolved, own), append(a.Held, setting(m, own.Variable, own.Value))
	}
	bounded, units, cancel := budget.start(ctx)
	defer cancel()
	found, err := modes.Find(bounded, units, m, freedom.Of(analysis).Q, resolved)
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
		a.Modes = append(a.Modes, newMode(analysis.Mechanism, mode))
	}
	a.Verdict = a.verdict()
	return a, nil
}

func (h Hold) resolve(analysis *mobility.Analysis) (resolved modes.Hold, err error) {
	m := model.Of(analysis.Mechanism)
	if resolved.Variable, err = m.FindVariable(h.Variable); err != nil {
		return resolved, err
	}
	v, text := m.Variables[resolved.Variable], norm.NFC.String(strings.TrimSpace(h.Value))
	if text == "" {
		r := freedom.Of(analysis)
		if !r.Assembled {
			return resolved, fmt.Errorf("%s cannot be held where it starts, because no closed pose was found; give it a value", v.Name)
		}
		text = strconv.FormatFloat(setting(m, resolved.Variable, r.Q[resolved.Variable]).Value, 'g', 13, 64)
	}
	evaluate := analysis.Mechanism.Length
	if v.Angle {
		evaluate = analysis.Mechanism.Angle
	}
	if resolved.Value, err = evaluate(text); err != nil {
		return resolved, fmt.Errorf("cannot hold %s: %w", v.Name, err)
	}
	// Beyond this, rounding alone moves an angle by more than a tolerance.
	const mostRadians = 1e6
	if resolved.Value *= m.Units.Scale(v.Angle); v.Angle && math.Abs(resolved.Value) > mostRadians {
		return resolved, fmt.Errorf("cannot hold %s at %s, which is too many turns to keep its digits; take off whole turns", v.Name, text)
	}
	resolved.Written, err = expr.Parse(text)
	return resolved, err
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
