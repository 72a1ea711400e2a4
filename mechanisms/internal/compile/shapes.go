package compile

// Reading mappings, lists, text and names. Each reader takes an absent node
// quietly, and reports one of the wrong shape.

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"linkwise/internal/model"
	"linkwise/internal/text/suggest"
	"linkwise/mechanisms/internal/tree"
)

// clip returns text short enough to quote in a message.
func clip(text string) string {
	const most = 60
	if utf8.RuneCountInString(text) <= most {
		return text
	}
	return string([]rune(text)[:most]) + "…"
}

// fields returns a mapping whose keys are keywords, or nil if n is no mapping.
// A misspelt key is reported and then read as the keyword it resembles, so that
// the keyword is not reported as missing too.
func (b *builder) fields(n *tree.Node, schema *tree.Schema, what string) *tree.Node {
	if n == nil {
		return nil
	}
	if !n.Is(tree.Mapping) {
		b.fail(n.Place, "write {key: value, ...} with "+suggest.List(schema.Keywords, "or"), "%s must be a mapping", what)
		return nil
	}
	for _, e := range n.Entries {
		if slices.Contains(schema.Keywords, e.Key) || len(b.faults) == tree.MaxFaults {
			continue
		}
		b.fail(e.Place, suggest.Remedy(e.Key, schema.Keywords), "%q is not a key of %s", clip(e.Key), what)
		if meant, ok := suggest.Nearest(e.Key, schema.Keywords); ok && n.Find(meant) == nil {
			n = n.With(meant, e.Value)
		}
	}
	return n
}

// require returns the value of a key that a mapping from fields must have.
func (b *builder) require(n *tree.Node, key, what, example string) *tree.Node {
	value := n.Get(key)
	if n != nil && value == nil {
		b.fail(n.Place, fmt.Sprintf("add it, as in %s: %s", key, example), "%s has no %s", what, key)
	}
	return value
}

// mapping returns the entries of a mapping whose keys are names.
func (b *builder) mapping(n *tree.Node, what string) []tree.Entry {
	switch {
	case n == nil:
		return nil
	case !n.Is(tree.Mapping):
		b.omit(n.Place, "write name: value for each", "%s must be a mapping", what)
	}
	return n.Entries
}

// definitions returns those entries of a mapping that give a fit name to a
// part of the given kind, if there are no more than most.
func (b *builder) definitions(n *tree.Node, kind string, most int) []tree.Entry {
	entries := b.mapping(n, kind+"s")
	if !b.few(n, len(entries), most, kind) {
		return nil
	}
	keep := make([]tree.Entry, 0, len(entries))
	for _, e := range entries {
		if !b.strayNull(e, entries, kind) && b.fitName(e.Place, e.Key, kind) {
			keep = append(keep, e)
		}
	}
	return keep
}

// few reports whether a count is within its limit.
func (b *builder) few(n *tree.Node, count, most int, kind string) bool {
	if count > most {
		b.omit(n.Place, fmt.Sprintf("use %d at most", most), "there are %d %ss", count, kind)
	}
	return count <= most
}

// strayNull reports a patch's null that found nothing to delete among entries.
func (b *builder) strayNull(e tree.Entry, entries []tree.Entry, kind string) bool {
	if !e.Value.Is(tree.Null) || !e.Value.Patched {
		return false
	}
	refusal := model.Missing(kind, e.Key, func() []string {
		var names []string
		for _, other := range entries {
			if !other.Value.Is(tree.Null) {
				names = append(names, other.Key)
			}
		}
		return names
	})
	refusal.Problem += " to delete"
	b.failName(e.Place, refusal)
	return true
}

// fitName reports whether text can be the name of a part.
func (b *builder) fitName(at tree.Place, text, kind string) bool {
	switch {
	case text == "":
		b.omit(at, "give it one", "a %s has no name", kind)
	case utf8.RuneCountInString(text) > maxName:
		b.omit(at, fmt.Sprintf("use %d characters at most", maxName), "the name of %s %q is too long", kind, clip(text))
	case strings.ContainsFunc(text, unicode.IsControl):
		b.omit(at, "remove it", "the name of %s %q has a control character", kind, text)
	default:
		return true
	}
	return false
}

// text returns a scalar's text, and whether n is one.
func (b *builder) text(n *tree.Node, what string) (string, bool) {
	switch {
	case n == nil:
		return "", false
	case n.Is(tree.Null):
		b.fail(n.Place, `give one, and put the word "null" in quotes if it is meant`, "%s is missing", what)
	case !n.Is(tree.Scalar):
		b.fail(n.Place, "give one value, in quotes if it has brackets or a colon", "%s cannot be %s", what, clip(n.Flow()))
	}
	return n.Text, n.Is(tree.Scalar)
}

// choice returns which of the words, in any letter case, n is.
func (b *builder) choice(n *tree.Node, what string, words ...string) (int, bool) {
	text, ok := b.text(n, what)
	i := slices.Index(words, strings.ToLower(text))
	if ok && i < 0 {
		b.fail(n.Place, suggest.Remedy(text, words), "%q is not %s", clip(text), what)
	}
	return i, i >= 0
}

// list returns the items of a list that has from fewest to most of them, and
// otherwise nil.
func (b *builder) list(n *tree.Node, fewest, most int, what, example string) []*tree.Node {
	switch {
	case n == nil:
	case !n.Is(tree.List):
		b.fail(n.Place, "write "+example, "%s must be a list", what)
	case len(n.Items) < fewest || len(n.Items) > most:
		b.fail(n.Place, "write "+example, "%s cannot be a list of %d", what, len(n.Items))
	default:
		return n.Items
	}
	return nil
}

// keyNode returns an entry's key as a scalar.
func keyNode(e tree.Entry) *tree.Node {
	return &tree.Node{Place: e.Place, Kind: tree.Scalar, Patched: e.Value.Patched, Text: e.Key}
}

// find returns what the name in n stands for, and whether it stands for anything.
func find[T any](b *builder, n *tree.Node, lookup func(string) (T, error)) (found T, ok bool) {
	name, ok := b.text(n, "a name")
	if !ok || !b.fitReference(n) {
		return found, false
	}
	found, err := lookup(name)
	if err != nil && !b.incomplete {
		b.failName(n.Place, err)
	}
	return found, err == nil
}

// fitReference reports whether n is short enough to be a name, or names joined
// by dots.
func (b *builder) fitReference(n *tree.Node) bool {
	fit := utf8.RuneCountInString(n.Text) <= 4*maxName
	if !fit {
		b.fail(n.Place, "check the commas and the indentation", "%q is too long for a name", clip(n.Text))
	}
	return fit
}

// findOrDrop is find for a request that a variant may have inherited. If the
// variant no longer has what the request names, it warns instead of failing.
func findOrDrop[T any](b *builder, n *tree.Node, request string, lookup func(string) (T, error)) (T, bool) {
	if b.Variant != Base && n.Is(tree.Scalar) && !n.Patched && len(n.Text) <= 4*maxName {
		found, err := lookup(n.Text)
		var refusal *model.NameError
		if errors.As(err, &refusal) {
			b.warn(n.Place, "%s is left out, because in variant %q %s", request, b.Variant, refusal.Problem)
		}
		return found, err == nil
	}
	return find(b, n, lookup)
}
