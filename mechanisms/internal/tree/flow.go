package tree

// A tree as one line of YAML.

import (
	"regexp"
	"strconv"
	"strings"
)

// unquoted matches text that is the same without quotes, even within brackets.
var unquoted = regexp.MustCompile(`^-?[\pL\pN_.(+][\pL\pN\pM_.()+*/^° -]*$`)

func quote(text string) string {
	if unquoted.MatchString(text) && !strings.EqualFold(text, "null") && strings.Count(text, "(") == strings.Count(text, ")") {
		return text
	}
	return strconv.Quote(text)
}

// Flow returns n as YAML on one line, or "" if it is absent.
func (n *Node) Flow() string {
	var parts []string
	switch {
	case n == nil:
		return ""
	case n.Kind == Scalar:
		return quote(n.Text)
	case n.Kind == List:
		for _, item := range n.Items {
			parts = append(parts, item.Flow())
		}
		return "[" + strings.Join(parts, ", ") + "]"
	case n.Kind == Mapping:
		for _, e := range n.Entries {
			parts = append(parts, e.flow())
		}
		return "{" + strings.Join(parts, ", ") + "}"
	}
	return "null"
}

func (e Entry) flow() string { return quote(e.Key) + ": " + e.Value.Flow() }

// String returns a scalar's own text, and anything else as [Node.Flow] does.
func (n *Node) String() string {
	if n.Is(Scalar) {
		return n.Text
	}
	return n.Flow()
}
