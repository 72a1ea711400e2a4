// This file prints polynomials and rings in a plain syntax that Singular also
// reads, and parses polynomials back, for tests, by recursive descent.

package poly

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"unicode"
)

// String returns p in the form "3/2*x^2*y - z + 1". Singular reads it if the
// variables' names are Singular identifiers.
func (p Poly) String() string {
	if p.IsZero() {
		return "0"
	}
	var b strings.Builder
	for k, t := range p.terms {
		size, negative := strings.CutPrefix(t.Coef.RatString(), "-")
		switch {
		case k > 0 && negative:
			b.WriteString(" - ")
		case k > 0:
			b.WriteString(" + ")
		case negative:
			b.WriteString("-")
		}
		var factors []string
		if size != "1" || t.Exp.Degree() == 0 {
			factors = append(factors, size)
		}
		for i, e := range t.Exp {
			if e == 1 {
				factors = append(factors, p.ring.names[i])
			} else if e > 1 {
				factors = append(factors, fmt.Sprintf("%s^%d", p.ring.names[i], e))
			}
		}
		b.WriteString(strings.Join(factors, "*"))
	}
	return b.String()
}

// Singular returns the ring as Singular declares it, such as "0, (x, y), lp".
// The characteristic is 0 for the rationals.
func (r *Ring) Singular(characteristic uint32) string {
	order := "dp"
	if len(r.blocks) == r.Len() {
		order = "lp"
	} else if len(r.blocks) > 1 {
		parts := make([]string, len(r.blocks))
		for i, size := range r.blocks {
			parts[i] = fmt.Sprintf("dp(%d)", size)
		}
		order = "(" + strings.Join(parts, ", ") + ")"
	}
	return fmt.Sprintf("%d, (%s), %s", characteristic, strings.Join(r.names, ", "), order)
}

// Parse returns the polynomial that text spells with integers, the ring's
// variables, brackets and + - * / ^. Only constants may divide.
func (r *Ring) Parse(text string) (Poly, error) {
	s := &parser{ring: r, rest: text}
	p := s.sum()
	if s.rest = strings.TrimSpace(s.rest); s.rest != "" {
		s.fail("expected an operator")
	}
	if s.err != nil {
		return r.Zero(), s.err
	}
	return p, nil
}

// A parser keeps its first error and then drops the rest of its input.
type parser struct {
	ring *Ring
	rest string
	err  error
}

func (s *parser) fail(problem string) Poly {
	if s.err == nil {
		s.err = fmt.Errorf("%s before %.20q", problem, s.rest)
	}
	s.rest = ""
	return s.ring.Zero()
}

func (s *parser) accept(symbol string) (found bool) {
	s.rest, found = strings.CutPrefix(strings.TrimSpace(s.rest), symbol)
	return found
}

// word consumes a name or a number.
func (s *parser) word() string {
	text := strings.TrimSpace(s.rest)
	s.rest = strings.TrimLeftFunc(text, func(c rune) bool {
		return unicode.IsLetter(c) || unicode.IsDigit(c) || c == '_' || c == '.'
	})
	return text[:len(text)-len(s.rest)]
}

func (s *parser) sum() Poly {
	var terms []Term
	for first := true; ; first = false {
		switch {
		case s.accept("-"):
			terms = append(terms, s.product().Neg().terms...)
		case s.accept("+") || first:
			terms = append(terms, s.product().terms...)
		default:
			return s.ring.FromTerms(terms)
		}
	}
}

func (s *parser) product() Poly {
	p := s.power()
	for {
		switch {
		case s.accept("*"):
			p = p.Mul(s.power())
		case s.accept("/"):
			q := s.power()
			if q.IsZero() || !q.IsConstant() {
				return s.fail("expected a non-zero constant divisor")
			}
			p = p.Scale(new(big.Rat).Inv(q.Lead().Coef))
		default:
			return p
		}
	}
}

func (s *parser) power() Poly {
	base := s.atom()
	if !s.accept("^") {
		return base
	}
	n, err := strconv.ParseUint(s.word(), 10, 16)
	if err != nil {
		return s.fail("expected an exponent below 65536")
	}
	return base.Pow(int(n))
}

func (s *parser) atom() Poly {
	if s.accept("(") {
		p := s.sum()
		if !s.accept(")") {
			return s.fail("expected )")
		}
		return p
	}
	word := s.word()
	if i, ok := s.ring.index[word]; ok {
		return s.ring.Var(i)
	}
	if n, ok := new(big.Int).SetString(word, 10); ok {
		return s.ring.Const(new(big.Rat).SetInt(n))
	}
	if word == "" {
		return s.fail("expected a number or a variable")
	}
	return s.fail(fmt.Sprintf("unknown variable %q", word))
}
