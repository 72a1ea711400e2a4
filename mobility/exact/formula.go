package exact

import (
	"linkwise/internal/algebra/poly"
	"linkwise/mobility/internal/algebra"
	"linkwise/mobility/internal/notation"
)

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

// unknownFormulas returns the system's unknowns. The list is never nil.
func unknownFormulas(s *algebra.System) []Formula {
	list := make([]Formula, s.Unknowns)
	for i := range list {
		list[i] = formula(s, func(w notation.Writer) string { return w.Symbol(i) })
	}
	return list
}
