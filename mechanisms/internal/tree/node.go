// Package tree reads YAML as people save it into a tree of text that knows its
// lines and columns, and merges, compares and rewrites such trees. It gives no
// scalar a type, so that 1, y, no and 1e3 all stay as they were written.
package tree

import (
	"cmp"
	"slices"
	"strconv"
	"sync/atomic"

	"linkwise/internal/text/expr"
)

// Kind is the sort of a node.
type Kind uint8

const (
	Null Kind = iota
	Scalar
	List
	Mapping
)

// Place is a line and a column, counted from 1. It is zero for what comes from
// no file.
type Place struct {
	Line, Column int
}

// Node is a value. Nodes are shared between trees, so none is changed once made.
// A nil *Node is a value that is absent.
type Node struct {
	Place
	Kind Kind
	// Patched marks what was written in a patch; see [Schema].
	Patched bool
	// Glued marks a list item that follows its comma with no blank.
	Glued   bool
	Text    string
	Items   []*Node
	Entries []Entry

	alias  bool // it is written as *name
	parsed atomic.Pointer[expr.Node]
}

// Entry is a key of a mapping, with its value.
type Entry struct {
	Place
	Key   string
	Value *Node

	merged bool // it comes from a << key
}

// Fault is something wrong with a file.
type Fault struct {
	Place
	Problem, Remedy string
}

// Reported returns the first few faults in the file's order, each once.
func Reported(faults []Fault) (list []Fault) {
	const most = 20
	slices.SortStableFunc(faults, func(a, b Fault) int {
		return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column))
	})
	for _, f := range faults {
		switch {
		case slices.Contains(list, f):
		case len(list) == most:
			return append(list, Fault{Problem: "there are more errors", Remedy: "correct these first"})
		default:
			list = append(list, f)
		}
	}
	return list
}

// Schema says which keys are keywords, to be read in any letter case, and which
// are names. A nil *Schema takes every key below it for a name.
type Schema struct {
	Keywords []string           // the keys allowed here, or nil if they are names
	Under    map[string]*Schema // for the values of keywords
	Each     *Schema            // for the values of names
	Patches  bool               // the values of the names are patches
	// Remedy, in the schema of a file that is no mechanism, says what such a file holds.
	Remedy string
}

// remedy returns what to do about a file as a whole, given that for a mechanism.
func (s *Schema) remedy(mechanism string) string {
	if s == nil || s.Remedy == "" {
		return mechanism
	}
	return s.Remedy
}

func (s *Schema) below(key string) *Schema {
	switch {
	case s == nil:
		return nil
	case s.Keywords != nil:
		return s.Under[key]
	}
	return s.Each
}

// Is reports whether n is present and of the given kind.
func (n *Node) Is(kind Kind) bool { return n != nil && n.Kind == kind }

// Find returns the value of a key even if it is null, or nil if there is none.
func (n *Node) Find(key string) *Node {
	if n != nil {
		for i := range n.Entries {
			if n.Entries[i].Key == key {
				return n.Entries[i].Value
			}
		}
	}
	return nil
}

// Get returns the value of a key, or nil if it is absent or null.
func (n *Node) Get(key string) *Node {
	if value := n.Find(key); !value.Is(Null) {
		return value
	}
	return nil
}

// Locate returns the place to which some keys lead, or as many of them as there are.
// The items of a list count from 1.
func (n *Node) Locate(keys ...string) (line, column int) {
	var at Place
	for _, key := range keys {
		if i := slices.IndexFunc(n.Entries, func(e Entry) bool { return e.Key == key }); i >= 0 {
			at, n = n.Entries[i].Place, n.Entries[i].Value
		} else if i, err := strconv.Atoi(key); err == nil && i >= 1 && i <= len(n.Items) {
			at, n = n.Items[i-1].Place, n.Items[i-1]
		} else {
			break
		}
	}
	return at.Line, at.Column
}

// Expression returns a scalar's text as an expression, parsing it only once.
func (n *Node) Expression() (*expr.Node, error) {
	if e := n.parsed.Load(); e != nil {
		return e, nil
	}
	e, err := expr.Parse(n.Text)
	n.parsed.Store(e)
	return e, err
}

// positions returns the index in n.Entries of each key.
func (n *Node) positions() map[string]int {
	at := make(map[string]int, len(n.Entries))
	for i, e := range n.Entries {
		at[e.Key] = i
	}
	return at
}

// AsList returns the items of a list. Any other value counts as a list of one.
func AsList(n *Node) []*Node {
	switch {
	case n == nil:
		return nil
	case n.Is(List):
		return n.Items
	}
	return []*Node{n}
}
