// Package poly provides sparse polynomials in several variables over the
// rationals. Rings and polynomials are immutable, so they may be shared freely.
//
// The monomial orders are those of Cox, Little and O'Shea, Ideals, Varieties,
// and Algorithms, chapter 2.
package poly

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
)

// An Order ranks monomials. The variables are cut into consecutive blocks,
// which are compared one after another, each by degree and then in reverse
// lexicographic order. The zero value is DegRevLex.
type Order struct {
	lex   bool
	sizes []int
}

// DegRevLex returns the degree-reverse-lexicographic order: a single block.
func DegRevLex() Order { return Order{} }

// Lex returns the lexicographic order, in which the first variable is greatest.
func Lex() Order { return Order{lex: true} }

// Blocks returns the order whose leading blocks have the given sizes. Any
// variables left over form a last block, and empty blocks are ignored.
func Blocks(sizes ...int) Order { return Order{sizes: slices.Clone(sizes)} }

// cut returns the size of every block in a ring of n variables.
func (o Order) cut(n int) []int {
	if o.lex {
		return slices.Repeat([]int{1}, n)
	}
	var blocks []int
	for _, size := range append(slices.Clone(o.sizes), n) {
		if size = min(size, n); size > 0 {
			blocks = append(blocks, size)
			n -= size
		}
	}
	return blocks
}

// A Ring is a list of named variables, greatest first, and a monomial order.
type Ring struct {
	names  []string
	index  map[string]int
	blocks []int
}

// NewRing returns the ring in the named variables. It panics if a name repeats.
func NewRing(order Order, names ...string) *Ring {
	r := &Ring{names: slices.Clone(names), index: map[string]int{}, blocks: order.cut(len(names))}
	for i, name := range names {
		if _, taken := r.index[name]; taken {
			panic(fmt.Sprintf("poly: variable %q is named twice", name))
		}
		r.index[name] = i
	}
	return r
}

// WithOrder returns the ring with the same variables and another order.
func (r *Ring) WithOrder(order Order) *Ring { return NewRing(order, r.names...) }

// Len returns the number of variables.
func (r *Ring) Len() int { return len(r.names) }

// Name returns the name of variable i.
func (r *Ring) Name(i int) string { return r.names[i] }

// Names returns a copy of the variables' names.
func (r *Ring) Names() []string { return slices.Clone(r.names) }

// Index returns the position of the named variable, and whether there is one.
func (r *Ring) Index(name string) (int, bool) {
	i, ok := r.index[name]
	return i, ok
}

// Blocks returns the size of each block of the order.
func (r *Ring) Blocks() []int { return slices.Clone(r.blocks) }

// equal reports whether two rings have the same variables and order.
func (r *Ring) equal(s *Ring) bool {
	return r == s || slices.Equal(r.names, s.names) && slices.Equal(r.blocks, s.blocks)
}

// Compare returns -1, 0 or +1 as a is below, equal to or above b in the order.
func (r *Ring) Compare(a, b Monomial) int {
	start := 0
	for _, size := range r.blocks {
		excess, last := int32(0), 0
		for i := start; i < start+size; i++ {
			if a[i] != b[i] {
				excess += a[i] - b[i]
				last = cmp.Compare(b[i], a[i])
			}
		}
		if excess != 0 {
			return cmp.Compare(excess, 0)
		}
		if last != 0 {
			return last
		}
		start += size
	}
	return 0
}

// Zero returns the zero polynomial.
func (r *Ring) Zero() Poly { return Poly{ring: r} }

// Int returns the constant n.
func (r *Ring) Int(n int64) Poly { return r.Const(big.NewRat(n, 1)) }

// Const returns the constant c.
func (r *Ring) Const(c *big.Rat) Poly {
	return r.FromTerms([]Term{{new(big.Rat).Set(c), make(Monomial, r.Len())}})
}

// Var returns variable i as a polynomial.
func (r *Ring) Var(i int) Poly {
	m := make(Monomial, r.Len())
	m[i] = 1
	return Poly{r, []Term{{big.NewRat(1, 1), m}}}
}

// FromTerms returns the sum of the terms, which may repeat and come in any
// order. It takes over the slice; no coefficient or monomial may change later.
func (r *Ring) FromTerms(terms []Term) Poly {
	descending := func(a, b Term) int { return r.Compare(b.Exp, a.Exp) }
	slices.SortFunc(terms, descending)
	sum := terms[:0]
	for _, t := range terms {
		if n := len(sum) - 1; n >= 0 && slices.Equal(sum[n].Exp, t.Exp) {
			sum[n].Coef = add(sum[n].Coef, t.Coef)
		} else {
			sum = append(sum, t)
		}
	}
	return Poly{r, slices.DeleteFunc(sum, func(t Term) bool { return t.Coef.Sign() == 0 })}
}
