package expr

// Making expressions out of others. Throughout, nil stands for zero.

import "strconv"

// Whole returns the expression of a whole number.
func Whole(n int) *Node {
	switch {
	case n == 0:
		return nil
	case n < 0:
		return Whole(-n).Negated()
	}
	return &Node{Op: Number, Text: strconv.Itoa(n), value: float64(n)}
}

// Named returns the expression that is just a name.
func Named(name string) *Node { return &Node{Op: Name, Text: name} }

// Negated returns −n.
func (n *Node) Negated() *Node {
	if n == nil {
		return nil
	}
	return &Node{Op: Negate, Args: []*Node{n}}
}

// Plus returns n + m.
func (n *Node) Plus(m *Node) *Node {
	switch {
	case n == nil:
		return m
	case m == nil:
		return n
	}
	return binary(Add, n, m)
}

// Minus returns n − m.
func (n *Node) Minus(m *Node) *Node { return n.Plus(m.Negated()) }

// Times returns n · m.
func (n *Node) Times(m *Node) *Node {
	if n == nil || m == nil {
		return nil
	}
	return binary(Multiply, n, m)
}

// Over returns n / m, where m is not nil.
func (n *Node) Over(m *Node) *Node {
	if n == nil {
		return nil
	}
	return binary(Divide, n, m)
}

// Apply returns the call of one of the functions that [Parse] knows.
func Apply(function string, args ...*Node) *Node {
	n := &Node{Op: Call, Text: function}
	for _, arg := range args {
		if arg == nil {
			arg = &Node{Op: Number, Text: "0"}
		}
		n.Args = append(n.Args, arg)
	}
	return n
}
