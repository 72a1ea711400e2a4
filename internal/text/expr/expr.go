// Package expr parses and evaluates arithmetic on numbers, names and units.
//
// The syntax tree is open to inspection and keeps each number as it was
// written, so that exact algebra need never start from a float.
package expr

import "fmt"

// Limits on an expression.
const (
	MaxLength   = 4000 // bytes of text
	MaxDepth    = 64   // brackets, signs and powers inside one another
	MaxExponent = 100  // size of the right side of ^
)

// Op is what a node of the syntax tree does.
type Op int

const (
	Number   Op = iota // Text is an unsigned decimal literal
	Name               // Text is the name
	Pi                 // the constant
	Negate             // -Args[0]
	Add                // Args[0] + Args[1]
	Subtract           // Args[0] - Args[1]
	Multiply           // Args[0] * Args[1]
	Divide             // Args[0] / Args[1]
	Power              // Args[0] ^ Args[1]
	Call               // Text is the function, in lower case
	WithUnit           // Args[0] is in the unit that Text spells; see [FindUnit]
)

// Node is an expression. It is not changed after parsing, so it may be shared.
type Node struct {
	Op   Op
	Text string
	Args []*Node

	value float64 // of a Number
}

// Names returns the names that n uses, in order and with repeats.
func (n *Node) Names() []string {
	var names []string
	n.Walk(func(part *Node) {
		if part.Op == Name {
			names = append(names, part.Text)
		}
	})
	return names
}

// Walk calls visit on n and then on every part of it, from left to right.
func (n *Node) Walk(visit func(*Node)) {
	visit(n)
	for _, arg := range n.Args {
		arg.Walk(visit)
	}
}

// Has reports whether n or any part of it is an op.
func (n *Node) Has(op Op) bool {
	for _, arg := range n.Args {
		if arg.Has(op) {
			return true
		}
	}
	return n.Op == op
}

// Bare reports whether n has neither names nor units.
func (n *Node) Bare() bool { return !n.Has(Name) && !n.Has(WithUnit) }

// TakesAngle reports whether n is a sine, a cosine or a tangent.
func (n *Node) TakesAngle() bool {
	return n.Op == Call && (n.Text == "sin" || n.Text == "cos" || n.Text == "tan")
}

// Error is what is wrong with an expression, and how to put it right.
type Error struct {
	Problem, Remedy string
}

func (e *Error) Error() string {
	if e.Remedy == "" {
		return e.Problem
	}
	return e.Problem + "; " + e.Remedy
}

func fail(remedy, format string, args ...any) *Error {
	return &Error{Problem: fmt.Sprintf(format, args...), Remedy: remedy}
}
