package exact

// The equations themselves, for reading and for other programs.

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"

	"linkwise/internal/model"
	"linkwise/internal/text/words"
	"linkwise/mechanisms"
	"linkwise/mobility/internal/algebra"
	"linkwise/mobility/internal/freedom"
	"linkwise/mobility/internal/notation"
)

// System is a mechanism's closure conditions as polynomials that are zero. It
// marshals to the JSON of the equations command.
type System struct {
	Format   int       `json:"format"`
	Name     string    `json:"name"`
	Variant  string    `json:"variant"`
	Form     Form      `json:"form"`
	Unknowns []Formula `json:"unknowns"`
	Groups   []Group   `json:"groups"`
	// Notes say what was left out or assumed.
	Notes []string `json:"notes"`

	system *algebra.System
}

// Group is the equations of one loop, joint or bar, or of some other source.
type Group struct {
	Title       string    `json:"title"`
	Polynomials []Formula `json:"polynomials"`
}

// The errors of [Equations] that are no fault of the options wrap one of these.
var (
	// ErrNotAlgebraic is for a mechanism that no polynomials describe, such as
	// one with a screw in a loop.
	ErrNotAlgebraic = errors.New("the mechanism is not algebraic")
	// ErrBudget is for a budget, or a limit of the method, that was reached.
	ErrBudget = errors.New("the computation was stopped")
)

// Equations returns the equations of a mechanism. Decimals are exact fractions
// in them, and roots, sines and cosines are kept as such. Contacts are on the
// sides that they have in the start pose.
func Equations(ctx context.Context, mechanism *mechanisms.Mechanism, options EquationOptions, budget Budget) (*System, error) {
	m := model.Of(mechanism)
	resolved, err := options.resolve(m)
	if err != nil {
		return nil, err
	}
	if m.OpenSides() != nil && algebra.RequireCircles(m) == nil {
		r, err := freedom.Analyze(ctx, m, freedom.Drivers(m))
		if err != nil {
			return nil, err
		}
		m = m.SidedAs(r.Graph.Model)
	}
	timed, units, cancel := budget.start(ctx)
	defer cancel()
	s, err := algebra.Build(timed, units, m, resolved)
	var transcendental *algebra.NotAlgebraic
	switch reason := stopReason(timed, err); {
	case errors.As(err, &transcendental):
		return nil, fmt.Errorf("%w: %w", ErrNotAlgebraic, err)
	case reason != nil:
		return nil, fmt.Errorf("%w: %w", ErrBudget, reason)
	case err != nil:
		return nil, err
	}
	system := &System{Format: 1, Name: m.Name, Variant: m.Variant, Form: forms[s.Form], Unknowns: unknownFormulas(s), Groups: []Group{},
		Notes: append([]string{}, s.Notes...), system: s}
	for _, g := range s.Groups {
		system.Groups = append(system.Groups, Group{g.Title, formulas(s, g.Polys, notation.Writer.Poly)})
	}
	return system, ctx.Err()
}

func (s *System) title() string {
	if s.Variant == "base" {
		return s.Name
	}
	return s.Name + ", variant " + s.Variant
}

// WriteText writes the equations for reading, one to a line.
func (s *System) WriteText(w io.Writer) error {
	out := bufio.NewWriter(w)
	line := func(format string, args ...any) {
		fmt.Fprintln(out, strings.Map(func(r rune) rune {
			if !unicode.IsGraphic(r) {
				return unicode.ReplacementChar
			}
			return r
		}, fmt.Sprintf(format, args...)))
	}
	line("%s", s.title())
	line("%s in %s, in the %s form.", words.Count(len(s.system.Equations()), "equation"), words.Count(len(s.Unknowns), "unknown"), s.Form)
	for _, note := range s.Notes {
		line("%s", note)
	}
	for _, g := range s.Groups {
		line("")
		line("%s", g.Title)
		for _, p := range g.Polynomials {
			line("  %s = 0", p.Typeset())
		}
	}
	return out.Flush()
}

// WriteLaTeX writes the equations as a whole LaTeX document.
func (s *System) WriteLaTeX(w io.Writer) error { return notation.WriteLaTeX(w, s.title(), s.system) }

// WriteSingular writes a script with which the computer algebra system Singular
// prints the reduced basis and the dimension.
func (s *System) WriteSingular(w io.Writer) error {
	return notation.WriteSingular(w, s.title(), s.system)
}
