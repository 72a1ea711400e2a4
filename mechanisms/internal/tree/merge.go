package tree

// New trees from old, and the differences between two.

import (
	"slices"
	"strconv"
)

// Merge returns base with a patch applied: mappings merge, null deletes, and
// anything else replaces. A null that finds nothing to delete stays in the
// result, so that the reader can tell a slip from a harmless repeat.
func Merge(base, patch *Node) *Node {
	if !base.Is(Mapping) || !patch.Is(Mapping) {
		return patch
	}
	entries, at := slices.Clone(base.Entries), base.positions()
	for _, e := range patch.Entries {
		switch i, ok := at[e.Key]; {
		case !ok:
			entries = append(entries, e)
		case e.Value.Is(Null):
			entries[i].Value = nil
		default:
			entries[i] = Entry{Place: e.Place, Key: e.Key, Value: Merge(entries[i].Value, e.Value)}
		}
	}
	merged := base.WithEntries(slices.DeleteFunc(entries, func(e Entry) bool { return e.Value == nil }))
	if patch.Line > 0 {
		merged.Place = patch.Place
	}
	return merged
}

// WithEntries returns a mapping of the entries that stands where n, which may
// be absent, does.
func (n *Node) WithEntries(entries []Entry) *Node {
	if n == nil {
		return &Node{Kind: Mapping, Entries: entries}
	}
	return &Node{Place: n.Place, Kind: Mapping, Patched: n.Patched, Entries: entries}
}

// With returns a copy of the mapping n, which may be absent, in which the key
// has the value. A nil value removes the key.
func (n *Node) With(key string, value *Node) *Node {
	var entries []Entry
	if n != nil {
		entries = slices.Clone(n.Entries)
	}
	switch i := slices.IndexFunc(entries, func(e Entry) bool { return e.Key == key }); {
	case i >= 0 && value == nil:
		entries = slices.Delete(entries, i, i+1)
	case i >= 0:
		entries[i].Value = value
	case value != nil:
		entries = append(entries, Entry{Place: value.Place, Key: key, Value: value})
	}
	return n.WithEntries(entries)
}

// Diff calls found for each value in which two trees differ, with its dotted
// path and with nil for an absent side. A null does not differ from what is
// absent. Equally long lists of mappings are compared row by row, counting from
// 1; any other list is one value.
func Diff(from, to *Node, found func(path string, from, to *Node)) { diff("", from, to, found) }

// diff is Diff below a prefix, which is empty or ends in a dot.
func diff(prefix string, from, to *Node, found func(string, *Node, *Node)) {
	switch {
	case from == to, from == nil && to.Is(Null), to == nil && from.Is(Null):
	case from.Is(Mapping) && to.Is(Mapping):
		before, after := from.positions(), to.positions()
		for _, e := range from.Entries {
			var other *Node
			if i, ok := after[e.Key]; ok {
				other = to.Entries[i].Value
			}
			diff(prefix+e.Key+".", e.Value, other, found)
		}
		for _, e := range to.Entries {
			if _, ok := before[e.Key]; !ok {
				diff(prefix+e.Key+".", nil, e.Value, found)
			}
		}
	case from.Is(List) && to.Is(List) && len(from.Items) == len(to.Items) && len(to.Items) > 0 && to.Items[0].Is(Mapping):
		for i := range to.Items {
			diff(prefix+strconv.Itoa(i+1)+".", from.Items[i], to.Items[i], found)
		}
	case from.Flow() != to.Flow():
		found(prefix[:max(len(prefix)-1, 0)], from, to)
	}
}
