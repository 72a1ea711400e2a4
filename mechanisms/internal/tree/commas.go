package tree

// Commas that YAML takes for separators when the writer meant something else.

import (
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"gopkg.in/yaml.v3"
)

var (
	endsInInteger   = regexp.MustCompile(`(?:^|[^\pL\d_.])\d+$`)
	startsAsDecimal = regexp.MustCompile(`^\d+(?:$|[^\d.])`)
)

// glued reports whether only a comma lies between two unquoted scalars.
func glued(a, b *yaml.Node) bool {
	return isPlain(a) && isPlain(b) && a.Line == b.Line && b.Column == a.Column+utf8.RuneCountInString(a.Value)+1
}

// decimalComma returns the fault of two values that could be one number with a
// decimal comma, or nil if they could not.
func decimalComma(at Place, before, after string) *Fault {
	if !endsInInteger.MatchString(before) || !startsAsDecimal.MatchString(after) {
		return nil
	}
	return &Fault{at, fmt.Sprintf("%s,%s looks like a number with a decimal comma", before, after),
		fmt.Sprintf("write %s.%s, or put a blank after the comma if these are two values", before, after)}
}

// DecimalComma returns the fault of a list of numbers, such as [1,5, 2], that
// has a blank after some commas but none after one between digits. It returns
// nil for any other list.
func (n *Node) DecimalComma() *Fault {
	if fault, spaced := n.gluedDigits(); spaced {
		return fault
	}
	return nil
}

// MayHideDecimalComma reports whether a list has a comma between two digits.
func (n *Node) MayHideDecimalComma() bool {
	fault, _ := n.gluedDigits()
	return fault != nil
}

// gluedDigits returns the fault of a list's first comma between two digits, if
// any, and whether some comma has a blank after it.
func (n *Node) gluedDigits() (fault *Fault, spaced bool) {
	for i := 1; i < len(n.Items); i++ {
		before, item := n.Items[i-1], n.Items[i]
		if !item.Glued {
			spaced = true
		} else if fault == nil {
			fault = decimalComma(before.Place, before.Text, item.Text)
		}
	}
	return fault, spaced
}

// checkCommas refuses a collection in brackets or braces in which a comma has
// cut a value in two, and reports whether it is sound.
func (c *converter) checkCommas(y *yaml.Node) bool {
	if y.Style&yaml.FlowStyle == 0 {
		return true
	}
	for i := 1; i < len(y.Content); i++ {
		before, next := y.Content[i-1], y.Content[i]
		// In a mapping, the second half shows as a key with no value.
		stray := y.Kind == yaml.MappingNode && i%2 == 0 && isNull(y.Content[i+1]) && y.Content[i+1].Value == ""
		if !isPlain(before) || !stray && y.Kind == yaml.MappingNode {
			continue
		}
		if strings.Count(before.Value, "(") > strings.Count(before.Value, ")") {
			c.fail(placeOf(before), fmt.Sprintf("a comma ends the value %q before its bracket is closed", before.Value),
				`put the whole value in quotes, as in "atan2(a, b)", and write decimals with a point`)
			return false
		}
		if stray && glued(before, next) {
			if fault := decimalComma(placeOf(before), before.Value, next.Value); fault != nil {
				c.fail(fault.Place, fault.Problem, fmt.Sprintf("write %s.%s", before.Value, next.Value))
				return false
			}
		}
	}
	return true
}
