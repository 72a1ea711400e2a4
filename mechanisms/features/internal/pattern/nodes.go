package pattern

// Reading mappings, lists and words. Each reader takes an absent node quietly, and
// reports one of the wrong shape.

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"linkwise/internal/text/suggest"
	"linkwise/mechanisms/features/internal/graph"
	"linkwise/mechanisms/internal/tree"
)

const (
	longestName = 100
	// mostItems bounds every list and mapping, and mostNodes their sum over a pattern.
	mostItems = 1000
	mostNodes = 2000
)

func (r *reader) fail(at tree.Place, remedy, format string, args ...any) {
	if r.failures++; len(r.faults) < tree.MaxFaults {
		r.faults = append(r.faults, tree.Fault{Place: at, Problem: fmt.Sprintf(format, args...), Remedy: remedy})
	}
}

// fields reports whether n is a mapping with none but the schema's keys.
func (r *reader) fields(n *tree.Node, schema *tree.Schema, what, example string) bool {
	if !n.Is(tree.Mapping) {
		if n != nil {
			r.fail(n.Place, "write "+example, "%s must be a mapping", what)
		}
		return false
	}
	before := r.failures
	for _, e := range n.Entries[:min(len(n.Entries), mostItems)] {
		if !slices.Contains(schema.Keywords, e.Key) {
			r.fail(e.Place, suggest.Remedy(e.Key, schema.Keywords), "%.60q is not a key of %s", e.Key, what)
		} else if e.Value.Is(tree.Null) {
			r.fail(e.Place, "give it a value, or leave it out", "%s is empty", e.Key)
		}
	}
	return r.failures == before
}

// named returns the entries of a mapping whose keys are names.
func (r *reader) named(n *tree.Node, what, example string) (entries []tree.Entry) {
	switch {
	case n == nil:
		return nil
	case !n.Is(tree.Mapping):
		r.fail(n.Place, "write "+example, "%s must be a mapping from names", what)
	case len(n.Entries) > mostItems:
		r.fail(n.Place, fmt.Sprintf("use %d at most", mostItems), "there are %d %s", len(n.Entries), what)
		return nil
	}
	for _, e := range n.Entries {
		if r.fitName(e.Place, e.Key) {
			entries = append(entries, e)
		}
	}
	return entries
}

func (r *reader) fitName(at tree.Place, name string) bool {
	fit := name != "" && len([]rune(name)) <= longestName && !strings.ContainsFunc(name, unicode.IsControl)
	if !fit {
		r.fail(at, fmt.Sprintf("use from 1 to %d printable characters", longestName), "%.60q cannot be a name", name)
	}
	return fit
}

// size returns the number of values in a tree.
func size(n *tree.Node) int {
	sum := 1
	for _, item := range n.Items {
		sum += size(item)
	}
	for _, e := range n.Entries {
		sum += size(e.Value)
	}
	return sum
}

// text returns a scalar's text, and whether n is one.
func (r *reader) text(n *tree.Node, what string) (string, bool) {
	if n != nil && !n.Is(tree.Scalar) {
		r.fail(n.Place, "give one value, in quotes if it has brackets or a colon", "%s cannot be %.60s", what, n.Flow())
	}
	if !n.Is(tree.Scalar) {
		return "", false
	}
	return n.Text, true
}

func (r *reader) flag(n *tree.Node, key string) bool {
	text, ok := r.text(n, key)
	if ok && !strings.EqualFold(text, "true") && !strings.EqualFold(text, "false") {
		r.fail(n.Place, "write true or false", "%s cannot be %.60q", key, text)
	}
	return strings.EqualFold(text, "true")
}

// word is one of those that describe a face or an edge.
type word struct {
	text string
	filter
}

var (
	faceWords = []word{
		{"plane", filter{kinds: graph.Plane}}, {"cylinder", filter{kinds: graph.Cylinder}}, {"cone", filter{kinds: graph.Cone}},
		{"sphere", filter{kinds: graph.Sphere}}, {"torus", filter{kinds: graph.Torus}}, {"freeform", filter{kinds: graph.Freeform}},
		{"any", filter{}}, {"convex", filter{convexity: graph.Convex}}, {"concave", filter{convexity: graph.Concave}},
		{"whole", filter{traits: graph.Whole}}, {"partial", filter{traits: graph.Partial}}, {"blend", filter{traits: graph.Blend}},
		{"planar", filter{kinds: graph.Plane}}, {"cylindrical", filter{kinds: graph.Cylinder}},
	}
	edgeWords = []word{
		{"convex", filter{convexity: graph.Convex}}, {"concave", filter{convexity: graph.Concave}}, {"smooth", filter{convexity: graph.Smooth}},
		{"line", filter{kinds: graph.Line}}, {"circle", filter{kinds: graph.Circle}}, {"ellipse", filter{kinds: graph.Ellipse}},
		{"curve", filter{kinds: graph.Curve}}, {"any", filter{}},
		{"tangent", filter{convexity: graph.Smooth}}, {"straight", filter{kinds: graph.Line}}, {"circular", filter{kinds: graph.Circle}},
	}
	ringWords = edgeWords[:3]
)

// filter reads some words, in one text or in a list. With no kind among them, it admits all.
func (r *reader) filter(n *tree.Node, what string, words []word, all graph.Kinds) (f filter) {
	var known []string
	for _, w := range words {
		known = append(known, w.text)
	}
	said := n == nil
	for _, item := range tree.AsList(n) {
		text, ok := r.text(item, what)
		said = said || !ok
		for _, typed := range strings.Fields(strings.ToLower(text)) {
			if i := slices.Index(known, typed); i >= 0 {
				f, said = filter{f.kinds | words[i].kinds, f.convexity | words[i].convexity, f.traits | words[i].traits}, true
			} else if typed != "or" {
				r.fail(item.Place, suggest.Remedy(typed, known), "%.60q does not describe %s", typed, what)
				return filter{kinds: all}
			}
		}
	}
	if !said {
		r.fail(n.Place, "use "+suggest.List(known, "or"), "nothing describes %s here", what)
	}
	if f.kinds == 0 {
		f.kinds = all
	}
	return f
}

// kindsInWords returns "a plane or a cylinder".
func kindsInWords(kinds graph.Kinds) string {
	var names []string
	for i, name := range []string{"a plane", "a cylinder", "a cone", "a sphere", "a torus", "a freeform face", "a line", "a circle", "an ellipse", "a curve", "a vertex", "a ring"} {
		if kinds&(1<<i) != 0 {
			names = append(names, name)
		}
	}
	return suggest.List(names, "or")
}
