package tree

// The fall-back for a layout that cannot be edited in place: the document is
// written afresh, with its comments and order, and with its aliases spelt out.

import (
	"errors"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"
)

func (d *Document) reformat(root *Node) (string, error) {
	document, fault := d.syntax()
	if fault != nil {
		return "", errors.New(fault.Problem)
	}
	document.Content[0] = restate(document.Content[0], d.Root, root)
	var text strings.Builder
	encoder := yaml.NewEncoder(&text)
	encoder.SetIndent(2)
	err := errors.Join(encoder.Encode(document), encoder.Close())
	return text.String(), err
}

// restate returns a node for n, with the comments and style of y, which is how
// the old value was written or else nil.
func restate(y *yaml.Node, old, n *Node) *yaml.Node {
	out := &yaml.Node{Style: yaml.FlowStyle}
	if y != nil {
		out.HeadComment, out.LineComment, out.FootComment = y.HeadComment, y.LineComment, y.FootComment
	}
	if y == nil || y.Kind == yaml.AliasNode || old.Kind != n.Kind {
		y, old = &yaml.Node{Style: yaml.FlowStyle}, &Node{}
	}
	out.Style = y.Style & yaml.FlowStyle
	switch n.Kind {
	case Null:
		out.Kind, out.Style, out.Value = yaml.ScalarNode, 0, "null"
	case Scalar:
		out.Kind, out.Style, out.Value = yaml.ScalarNode, 0, n.Text
		if quote(n.Text) != n.Text {
			out.Style = yaml.DoubleQuotedStyle
		}
	case List:
		out.Kind = yaml.SequenceNode
		for i, item := range n.Items {
			if i < len(y.Content) {
				out.Content = append(out.Content, restate(y.Content[i], old.Items[i], item))
			} else {
				out.Content = append(out.Content, restate(nil, nil, item))
			}
		}
	case Mapping:
		out.Kind, out.Content = yaml.MappingNode, restateEntries(y, old, n)
	}
	return out
}

func restateEntries(y *yaml.Node, old, n *Node) []*yaml.Node {
	written := map[Place][]*yaml.Node{}
	for pair := range slices.Chunk(y.Content, 2) {
		written[placeOf(pair[0])] = pair
	}
	var content []*yaml.Node
	at := old.positions()
	for _, e := range n.Entries {
		key := &Node{Kind: Scalar, Text: e.Key}
		pair, was := []*yaml.Node{nil, nil}, (*Node)(nil)
		if i, ok := at[e.Key]; ok && !old.Entries[i].merged {
			pair, was = written[old.Entries[i].Place], old.Entries[i].Value
		}
		k, v := restate(pair[0], key, key), restate(pair[1], was, e.Value)
		if v.Kind == yaml.MappingNode && len(v.Content) == 0 && k.LineComment != "" {
			// The encoder would put the {} on the next line, where it does not parse.
			v.Style, v.LineComment, k.LineComment = yaml.FlowStyle, k.LineComment, ""
		}
		content = append(content, k, v)
	}
	return content
}
