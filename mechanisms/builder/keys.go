package builder

// The keys of the file that each field stands for.

import (
	"fmt"
	"slices"

	"linkwise/mechanisms/internal/tree"
)

func (w *writer) description(d Description) {
	w.key("name", text(w.source))
	if units := fields(entry("length", text(d.Units.Length)), entry("angle", text(d.Units.Angle))); len(units.Entries) > 0 {
		w.key("units", units)
	}
	w.section("dimension", each(d.Dimensions, Dimension.entry))
	w.section("link", each(d.Links, w.link))
	w.section("joint", each(d.Joints, w.joint))
	w.section("point", each(d.Points, Point.entry))
	var fixed []string
	for _, p := range d.Points {
		if p.Fixed {
			fixed = append(fixed, p.Name)
		}
	}
	w.key("fixed", list(fixed))
	w.section("bar", each(d.Bars, Bar.entry))
	w.section("coupling", each(d.Couplings, Coupling.entry))
	if len(d.Drive) > 0 {
		w.key("sweep", fields(entry("drive", list(d.Drive))))
	}
}

func (d Dimension) entry() tree.Entry { return entry(d.Name, text(d.Value)) }

func (w *writer) link(l Link) tree.Entry {
	return entry(l.Name, fields(w.named(fmt.Sprintf("feature of link %q", l.Name), each(l.Features, Feature.entry))...))
}

func (f Feature) entry() tree.Entry {
	return entry(f.Name, fields(entry("at", list(f.At)), entry("axis", list(f.Axis)), entry("ref", list(f.Ref))))
}

func (w *writer) joint(j Joint) tree.Entry {
	var limits *tree.Node
	if len(j.Limits) > 0 {
		limits = fields(w.named(fmt.Sprintf("limit of joint %q", j.Name), each(j.Limits, Limit.entry))...)
	}
	return entry(j.Name, fields(entry("type", text(j.Type)), entry("between", ends(j.Between)),
		entry("at", list(j.At)), entry("axis", list(j.Axis)), entry("ref", list(j.Ref)),
		entry("at2", list(j.At2)), entry("axis2", list(j.Axis2)),
		entry("pitch", text(j.Pitch)), entry("value", text(j.Value)), entry("limits", limits)))
}

func (l Limit) entry() tree.Entry { return entry(l.Variable, list([]Expr{l.Min, l.Max})) }

func (p Point) entry() tree.Entry { return entry(p.Name, list(p.At)) }

func (b Bar) entry() tree.Entry {
	return entry(b.Name, fields(entry("between", ends(b.Between)), entry("length", text(b.Length))))
}

func (c Coupling) entry() tree.Entry {
	return entry(c.Name, fields(entry("leader", text(c.Leader)), entry("follower", text(c.Follower)),
		entry("ratio", text(c.Ratio)), entry("offset", text(c.Offset))))
}

func each[Part Dimension | Link | Feature | Joint | Limit | Point | Bar | Coupling](parts []Part, write func(Part) tree.Entry) (entries []tree.Entry) {
	for _, part := range parts {
		entries = append(entries, write(part))
	}
	return entries
}

func entry(key string, value *tree.Node) tree.Entry { return tree.Entry{Key: key, Value: value} }

// fields returns a mapping of the entries that have a value.
func fields(entries ...tree.Entry) *tree.Node {
	return &tree.Node{Kind: tree.Mapping, Entries: slices.DeleteFunc(entries, func(e tree.Entry) bool { return e.Value == nil })}
}

// text returns a scalar, or nil for no text.
func text[Text ~string](s Text) *tree.Node {
	if s == "" {
		return nil
	}
	return &tree.Node{Kind: tree.Scalar, Text: string(s)}
}

// list returns a list of scalars, or nil for no items.
func list[Text ~string](items []Text) *tree.Node {
	if len(items) == 0 {
		return nil
	}
	n := &tree.Node{Kind: tree.List}
	for _, item := range items {
		n.Items = append(n.Items, &tree.Node{Kind: tree.Scalar, Text: string(item)})
	}
	return n
}

// ends returns the two names of a joint or a bar, or nil if neither is given.
func ends(between [2]string) *tree.Node {
	if between == [2]string{} {
		return nil
	}
	return list(between[:])
}
