package expr

// The parser, by recursive descent:
//
//	sum     = product {("+" | "-") product}
//	product = signed [unit] {("*" | "/") signed [unit]}
//	signed  = ("+" | "-") signed | primary ["^" signed]
//	primary = number | name | function "(" sum {"," sum} ")" | "(" sum ")"

import (
	"fmt"
	"slices"
	"strings"

	"linkwise/internal/text/suggest"
)

var functions = []string{"sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sqrt", "abs"}

// Parse returns the syntax tree of text. Any error is an *[Error].
func Parse(text string) (*Node, error) { return parse(text, false) }

// formulaFunctions are those that only a formula may use.
var formulaFunctions = []string{"exp", "ln", "min", "max", "initial", "rate"}

// OnlyInFormulas reports whether a function is one that [Node.Eval] does not know.
func OnlyInFormulas(function string) bool { return slices.Contains(formulaFunctions, function) }

// ParseFormula is [Parse] for an expression of quantities. Its names may have
// dots, or anything at all between backquotes, and it has further functions.
func ParseFormula(text string) (*Node, error) { return parse(text, true) }

func parse(text string, formula bool) (*Node, error) {
	if len(text) > MaxLength {
		return nil, fail("give its parts names of their own", "the expression is longer than %d characters", MaxLength)
	}
	tokens, err := scan(text, formula)
	if err != nil {
		return nil, err
	}
	p := parser{tokens: tokens, formula: formula}
	n := p.sum()
	p.expect(endOfText)
	if p.err != nil {
		return nil, p.err
	}
	return n, nil
}

// parser keeps the first error, and sees only the end of the text after it.
type parser struct {
	tokens  []token
	at      int
	depth   int
	formula bool
	err     *Error
}

func (p *parser) peek() token { return p.tokens[p.at] }

func (p *parser) accept(kind rune) bool {
	if p.peek().kind != kind {
		return false
	}
	p.at = min(p.at+1, len(p.tokens)-1)
	return true
}

// stop records an error, and returns a node to stand in for what was wanted.
func (p *parser) stop(err *Error) *Node {
	if p.err == nil {
		p.err = err
	}
	p.at = len(p.tokens) - 1
	return &Node{}
}

// expect takes the token that must follow a complete value.
func (p *parser) expect(kind rune) {
	if p.accept(kind) {
		return
	}
	switch t := p.peek(); {
	case t.kind == endOfText:
		p.stop(fail("add the missing )", "a bracket is not closed"))
	case t.kind == ')':
		p.stop(fail("remove it, or add the missing (", "a bracket is closed that was not opened"))
	case t.kind == ',':
		p.stop(fail("write decimals with a point, as in 1.5, and lists in square brackets", "a number cannot contain a comma"))
	case t.kind == '^':
		p.stop(fail("use brackets, as in (2 mm)^2", "a unit cannot be raised to a power"))
	case t.kind == wordToken:
		known := slices.Concat(UnitNames(Length), UnitNames(Angle))
		p.stop(fail("put * before it to multiply, or use "+suggest.List(known, "or"), "%q is not a unit that can stand here", t.text))
	case t.kind == numberToken && p.tokens[p.at-1].kind == numberToken && p.tokens[p.at+1].kind == '/':
		p.stop(fail("write a mixed fraction as a sum in brackets, as in (2 + 1/2) in", "an operator is missing before %q", t.text))
	default:
		p.stop(fail("put * there to multiply, and write a number without blanks", "an operator is missing before %q", t.text))
	}
}

func binary(op Op, left, right *Node) *Node { return &Node{Op: op, Args: []*Node{left, right}} }

func (p *parser) sum() *Node {
	n := p.product()
	for {
		switch {
		case p.accept('+'):
			n = binary(Add, n, p.product())
		case p.accept('-'):
			n = binary(Subtract, n, p.product())
		default:
			return n
		}
	}
}

// factor is one operand of a product, with the operator before it.
type factor struct {
	op   Op
	node *Node
}

func multiply(factors []factor) *Node {
	n := factors[0].node
	for _, f := range factors[1:] {
		n = binary(f.op, n, f.node)
	}
	return n
}

func (p *parser) product() *Node {
	var factors []factor
	for op := Multiply; ; {
		factors = append(factors, factor{op, p.signed()})
		if t := p.peek(); t.kind == wordToken {
			if _, ok := FindUnit(t.text); ok {
				p.accept(wordToken)
				factors = p.attach(factors, t.text)
			}
		}
		switch {
		case p.accept('*'):
			op = Multiply
		case p.accept('/'):
			op = Divide
		default:
			return multiply(factors)
		}
	}
}

// attach gives a unit to the last factors. It covers a whole fraction of bare
// numbers, as in 3/8 in, but only the divisor in 5 mm / 2 rad.
func (p *parser) attach(factors []factor, unit string) []factor {
	last := len(factors) - 1
	first := last
	for first > 0 && factors[first].op == Divide && factors[first-1].node.Bare() {
		first--
	}
	if factors[first].op == Divide {
		if !multiply(factors[:last]).Has(WithUnit) {
			p.stop(fail(fmt.Sprintf("use brackets, as in (a / 2) %s or a / (2 %[1]s)", unit),
				"%s could be the unit of the quotient or of the divisor", unit))
		}
		first = last
	}
	factors[first].node = &Node{Op: WithUnit, Text: unit, Args: []*Node{multiply(factors[first:])}}
	return factors[:first+1]
}

func (p *parser) signed() *Node {
	p.depth++
	defer func() { p.depth-- }()
	switch {
	case p.depth > MaxDepth:
		return p.stop(fail("give its parts names of their own", "the expression is nested more than %d deep", MaxDepth))
	case p.accept('+'):
		return p.signed()
	case p.accept('-'):
		return &Node{Op: Negate, Args: []*Node{p.signed()}}
	}
	n := p.primary()
	if p.accept('^') {
		return binary(Power, n, p.signed())
	}
	return n
}

func (p *parser) primary() *Node {
	switch t := p.peek(); {
	case p.accept(numberToken):
		return &Node{Op: Number, Text: t.text, value: t.value}
	case p.accept('('):
		n := p.sum()
		p.expect(')')
		return n
	case p.accept(quotedToken):
		return &Node{Op: Name, Text: t.text}
	case t.text != "°" && p.accept(wordToken):
		if isPi(t.text) {
			return &Node{Op: Pi}
		}
		if p.accept('(') {
			return p.call(t.text)
		}
		return &Node{Op: Name, Text: t.text}
	case t.kind == endOfText:
		return p.stop(fail("complete the expression", "a number or a name is missing at the end"))
	default:
		return p.stop(fail("complete the expression", "a number or a name is missing before %q", t.text))
	}
}

// call parses what follows a function's opening bracket.
func (p *parser) call(name string) *Node {
	n := &Node{Op: Call, Text: strings.ToLower(name)}
	known := functions
	if p.formula {
		known = slices.Concat(functions, formulaFunctions)
	}
	if !slices.Contains(known, n.Text) {
		return p.stop(fail(suggest.Remedy(name, known), "%q is not a function", name))
	}
	for more := true; more; more = p.accept(',') {
		n.Args = append(n.Args, p.sum())
	}
	p.expect(')')
	switch {
	case n.Text == "atan2" && len(n.Args) != 2:
		return p.stop(fail("write atan2(y, x)", "atan2 takes two values, not %d", len(n.Args)))
	case n.Text == "rate" && len(n.Args) != 2:
		return p.stop(fail("write rate(a, b) for the change of a with b", "rate takes two values, not %d", len(n.Args)))
	case n.Text == "min" || n.Text == "max":
		if len(n.Args) == 1 {
			return p.stop(fail("write "+n.Text+"(a, b)", "%s takes two values or more", n.Text))
		}
		for len(n.Args) > 2 {
			n.Args = append([]*Node{{Op: Call, Text: n.Text, Args: n.Args[:2]}}, n.Args[2:]...)
		}
	case n.Text != "atan2" && n.Text != "rate" && len(n.Args) != 1:
		return p.stop(fail("write decimals with a point", "%s takes one value, not %d", n.Text, len(n.Args)))
	}
	return n
}
