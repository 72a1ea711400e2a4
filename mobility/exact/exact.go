// Package exact analyses a mechanism by polynomial algebra: it writes the loop
// equations with exact coefficients, finds their Gröbner basis, and derives the
// conditions that dimensions must meet. The methods are set out in docs/exact.md.
//
// Algebra counts complex solutions of the numbers exactly as they are written,
// where package mobility follows real motion within a tolerance. Results say
// how certain they are, and explain wherever the two differ.
package exact

import (
	"context"
	"errors"
	"fmt"
	"time"

	"linkwise/internal/groebner/work"
	"linkwise/internal/model"
	"linkwise/internal/poly"
	"linkwise/mobility/internal/algebra"
	"linkwise/mobility/internal/notation"
)

// Certainty says what a statement rests on.
type Certainty string

const (
	Numerical Certainty = "numerical" // floating point, within the file's tolerance
	Probable  Certainty = "probable"  // exact arithmetic, but modulo primes or short of a proof
	Proved    Certainty = "proved"    // exact arithmetic, checked over the rationals
)

func certainty(proved bool) Certainty {
	if proved {
		return Proved
	}
	return Probable
}

// Budget bounds a computation. A field that is zero sets no bound.
type Budget struct {
	Time   time.Duration
	Memory int64 // bytes of working memory
	// Work counts steps of roughly a nanosecond. Unlike Time, it runs out at the
	// same point on every run and machine.
	Work int64
}

var errTime = errors.New("the time budget ran out")

// start returns the context and the meter of a computation within b.
func (b Budget) start(ctx context.Context) (context.Context, *work.Budget, context.CancelFunc) {
	cancel := func() {}
	if b.Time > 0 {
		ctx, cancel = context.WithTimeoutCause(ctx, b.Time, errTime)
	}
	return ctx, work.NewBudget(b.Work, b.Memory), cancel
}

// Form is a choice of unknowns for the equations.
type Form string

const (
	// Canonical has the joints' variables, and equations for each loop.
	Canonical Form = "canonical"
	// Position has each link's origin and rotation matrix, and equations for
	// each joint. It cannot state couplings or screws.
	Position Form = "position"
	// Distance has the coordinates of a framework's points, and an equation for
	// each bar. It is the form of every framework and of nothing else.
	Distance Form = "distance"
)

var forms = [...]Form{algebra.Smaller: "", algebra.Canonical: Canonical, algebra.Positions: Position, algebra.Distances: Distance}

// EquationOptions say how to write the equations.
type EquationOptions struct {
	// Form is empty for the one with the fewest unknowns.
	Form Form
	// Symbolic names dimensions that stay symbols, whatever the file defines them
	// as. Those defined by them follow.
	Symbolic []string
}

// resolve returns the options for a model.
func (o EquationOptions) resolve(m *model.Model) (resolved algebra.Options, err error) {
	switch bars := m.Form.Bars(); {
	case o.Form == "", o.Form == Distance && bars:
	case bars:
		return resolved, fmt.Errorf("a framework has only the %s form, not %q; leave the form out", Distance, o.Form)
	case o.Form == Canonical:
		resolved.Form = algebra.Canonical
	case o.Form == Position:
		resolved.Form = algebra.Positions
	default:
		return resolved, fmt.Errorf("%q is not a form for links and joints; use %s or %s", o.Form, Canonical, Position)
	}
	for _, name := range o.Symbolic {
		i, err := m.FindDimension(name)
		if err != nil {
			return resolved, err
		}
		resolved.Symbolic = append(resolved.Symbolic, i)
	}
	return resolved, nil
}

// Formula is a polynomial or an equation in the user's own names. In JSON it is
// the text that String returns.
type Formula struct {
	plain, typeset string
}

// String returns the formula in the syntax of a mechanism file, such as
// "2*sqrt(3)*sin(input.theta)^2 - 1".
func (f Formula) String() string { return f.plain }

// Typeset returns the formula for reading, such as "2·√3·sin²(input.theta) − 1".
func (f Formula) Typeset() string { return f.typeset }

// MarshalText implements [encoding.TextMarshaler].
func (f Formula) MarshalText() ([]byte, error) { return []byte(f.plain), nil }

func formula(s *algebra.System, write func(notation.Writer) string) Formula {
	return Formula{write(notation.Writer{System: s, Style: notation.Plain}), write(notation.Writer{System: s, Style: notation.Typeset})}
}

// formulas returns polynomials as one of a writer's methods writes them. The
// list is never nil.
func formulas(s *algebra.System, polys []poly.Poly, write func(notation.Writer, poly.Poly) string) []Formula {
	list := make([]Formula, len(polys))
	for i, p := range polys {
		list[i] = formula(s, func(w notation.Writer) string { return write(w, p) })
	}
	return list
}
