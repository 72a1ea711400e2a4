package tree

// YAML's nodes become ours: aliases and merge keys are expanded within a
// budget, keywords go to lower case, and what YAML would misread is refused.

import (
	"fmt"
	"strings"

	"golang.org/x/text/unicode/norm"
	"gopkg.in/yaml.v3"
)

// MaxFaults is how many faults are gathered before the rest are ignored.
const MaxFaults = 50

type converter struct {
	faults  []Fault
	aliased int
	halted  bool // a limit has been passed
}

// context is what a node inherits from those around it.
type context struct {
	schema  *Schema
	depth   int
	patched bool
	alias   *yaml.Node // the outermost one being expanded
}

func placeOf(y *yaml.Node) Place { return Place{y.Line, y.Column} }

func isNull(y *yaml.Node) bool { return y.Kind == yaml.ScalarNode && y.Tag == "!!null" }

func isPlain(y *yaml.Node) bool { return y.Kind == yaml.ScalarNode && y.Style == 0 }

func (c *converter) fail(at Place, problem, remedy string) {
	if !c.halted && len(c.faults) < MaxFaults {
		c.faults = append(c.faults, Fault{at, problem, remedy})
	}
}

// within counts a node against the limits, and reports whether they still hold.
func (c *converter) within(y *yaml.Node, in context) bool {
	if in.alias != nil {
		c.aliased += 1 + len(y.Value)/16
	}
	switch {
	case c.halted:
	case c.aliased > maxAliased:
		c.fail(placeOf(in.alias), fmt.Sprintf("aliases repeat more than %d keys and values", maxAliased), "use fewer aliases within aliases")
	case in.depth > maxDepth && in.alias != nil:
		c.fail(placeOf(in.alias), fmt.Sprintf("the alias *%s contains itself, or is nested more than %d deep", in.alias.Value, maxDepth), "write its value out")
	case in.depth > maxDepth:
		c.fail(placeOf(y), fmt.Sprintf("lists and mappings are nested more than %d deep", maxDepth), "check the brackets and the indentation")
	default:
		return true
	}
	c.halted = true
	return false
}

func (c *converter) convert(y *yaml.Node, in context) *Node {
	if y.Kind == yaml.AliasNode {
		if in.alias == nil {
			in.alias = y
		}
		n := c.convert(y.Alias, in)
		n.Place, n.alias = placeOf(y), true
		return n
	}
	n := &Node{Place: placeOf(y), Patched: in.patched}
	if !c.within(y, in) {
		return n
	}
	if y.Style&yaml.TaggedStyle != 0 && (!strings.HasPrefix(y.Tag, "!!") || y.Tag == "!!binary") {
		c.fail(n.Place, fmt.Sprintf("the tag %s has no meaning here", y.Tag), "remove it, or put the text in quotes")
	}
	in.depth++
	switch {
	case y.Kind == yaml.SequenceNode:
		n.Kind, n.Items = List, make([]*Node, len(y.Content))
		c.checkCommas(y)
		for i, item := range y.Content {
			n.Items[i] = c.convert(item, in)
			n.Items[i].Glued = i > 0 && glued(y.Content[i-1], item)
		}
	case y.Kind == yaml.MappingNode:
		if n.Kind = Mapping; c.checkCommas(y) {
			n.Entries = c.entries(y, in)
		}
	case !isNull(y):
		n.Kind, n.Text = Scalar, Tidy(y.Value)
	}
	return n
}

// Tidy returns text without blanks around it, and with each accented letter in
// one spelling, as all the text of a tree is.
func Tidy(text string) string { return norm.NFC.String(strings.TrimSpace(text)) }

// entries returns those of a mapping. The ones that << brings stand where it
// does, and yield to the mapping's own.
func (c *converter) entries(y *yaml.Node, in context) []Entry {
	entries := make([]Entry, 0, len(y.Content)/2)
	seen := make(map[string]int, len(y.Content)/2)
	add := func(e Entry) {
		switch i, twice := seen[e.Key]; {
		case !twice:
			seen[e.Key], entries = len(entries), append(entries, e)
		case e.merged:
		case entries[i].merged:
			entries[i] = e
		default:
			c.fail(e.Place, fmt.Sprintf("%q is already given on line %d", e.Key, entries[i].Line), "remove or rename one of the two")
		}
	}
	for i := 0; i+1 < len(y.Content); i += 2 {
		key, value := y.Content[i], y.Content[i+1]
		if key.Tag == "!!merge" {
			for _, e := range c.borrow(value, in) {
				e.merged = true
				add(e)
			}
			continue
		}
		e := Entry{Place: placeOf(key), Key: c.key(key, value, in)}
		below := in
		below.schema = in.schema.below(e.Key)
		below.patched = in.patched || in.schema != nil && in.schema.Patches
		if e.Value = c.convert(value, below); e.Key != "" {
			add(e)
		}
	}
	return entries
}

// key returns the text of a key, or "" after a fault.
func (c *converter) key(key, value *yaml.Node, in context) string {
	at := placeOf(key)
	if key.Kind == yaml.AliasNode {
		key = key.Alias
	}
	text := Tidy(key.Value)
	switch {
	case !c.within(key, in):
	case key.Kind != yaml.ScalarNode || text == "":
		c.fail(at, "a key must be a name", "write name: value")
	case isPlain(key) && isNull(value) && value.Value == "" && strings.Contains(text, ":"):
		c.fail(at, fmt.Sprintf("%q is read as one word", text), "put a blank after the colon")
	case in.schema != nil && in.schema.Keywords != nil:
		return strings.ToLower(text)
	default:
		return text
	}
	return ""
}

// borrow returns the entries of the mapping, or list of mappings, after a <<.
func (c *converter) borrow(y *yaml.Node, in context) []Entry {
	n := c.convert(y, in)
	sources := []*Node{n}
	if n.Kind == List {
		sources = n.Items
	}
	var entries []Entry
	for _, source := range sources {
		if source.Kind != Mapping {
			c.fail(source.Place, "only a mapping can be merged with <<", "give the alias of a mapping")
		}
		entries = append(entries, source.Entries...)
	}
	return entries
}
