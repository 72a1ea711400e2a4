package builder

// The keys of the file that each field stands for.

import (
	"cmp"
	"fmt"
	"slices"

	"linkwise/mechanisms"
	"linkwise/mechanisms/internal/tree"
)

func (w *writer) description(d Description) {
	w.key("name", text(w.source))
	if units := fields(entry("length", text(d.Units.Length)), entry("angle", text(d.Units.Angle)), entry("force", text(d.ForceUnit))); len(units.Entries) > 0 {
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
	w.section("measure", each(d.Measures, Measure.entry))
	w.section("limit", each(d.Limits, Limit.bounds))
	w.key("actuators", list(d.Actuators))
	w.section("load", each(d.Loads, Load.entry))
	var path *tree.Node
	if len(d.Path.Laws) > 0 {
		path = fields(w.named("law of the path", each(d.Path.Laws, Law.entry))...)
	}
	if sweep := fields(entry("drive", list(d.Drive)), entry("path", path), entry("from", text(d.Path.From)), entry("to", text(d.Path.To))); len(sweep.Entries) > 0 {
		w.key("sweep", sweep)
	}
}

func (d Dimension) entry() tree.Entry { return entry(d.Name, text(d.Value)) }

func (w *writer) link(l Link) tree.Entry {
	return entry(l.Name, fields(w.named(fmt.Sprintf("feature of link %q", l.Name), each(l.Features, w.feature))...))
}

func (w *writer) feature(f Feature) tree.Entry {
	radius, curve := text(f.Radius), f.Curve.keys()
	if f.FreeRadius {
		radius = fields(entry("free", radius))
	}
	if f.Curve.Line && curve != nil {
		w.faults = append(w.faults, &mechanisms.Error{File: w.source, Problem: fmt.Sprintf("the feature %q has both a line and another curve", f.Name), Remedy: "keep one of the two"})
	} else if f.Curve.Line {
		curve = text("line")
	}
	return entry(f.Name, fields(entry("at", list(f.At)), entry("axis", list(f.Axis)), entry("ref", list(f.Ref)), entry("radius", radius), entry("curve", curve)))
}

// keys returns those of a curve of formulas or a spline, or nil if there are none.
func (c Curve) keys() *tree.Node {
	var through, closed *tree.Node
	if len(c.Through) > 0 {
		through = &tree.Node{Kind: tree.List}
	}
	for _, point := range c.Through {
		through.Items = append(through.Items, cmp.Or(list(point), &tree.Node{Kind: tree.List}))
	}
	if c.Closed {
		closed = text("true")
	}
	keys := fields(entry("x", text(c.X)), entry("y", text(c.Y)), entry("r", text(c.R)), entry("from", text(c.From)), entry("to", text(c.To)),
		entry("through", through), entry("closed", closed))
	if len(keys.Entries) == 0 {
		return nil
	}
	return keys
}

func (w *writer) joint(j Joint) tree.Entry {
	var limits *tree.Node
	if len(j.Limits) > 0 {
		limits = fields(w.named(fmt.Sprintf("limit of joint %q", j.Name), each(j.Limits, Limit.entry))...)
	}
	return entry(j.Name, fields(entry("type", text(j.Type)), entry("between", ends(j.Between)),
		entry("at", list(j.At)), entry("axis", list(j.Axis)), entry("ref", list(j.Ref)),
		entry("at2", list(j.At2)), entry("axis2", list(j.Axis2)),
		entry("pitch", text(j.Pitch)), entry("value", text(j.Value)), entry("side", text(j.Side)), entry("limits", limits)))
}

func (l Limit) entry() tree.Entry { return entry(l.Variable, list([]Expr{l.Min, l.Max})) }

func (p Point) entry() tree.Entry { return entry(p.Name, list(p.At)) }

func (b Bar) entry() tree.Entry {
	return entry(b.Name, fields(entry("between", ends(b.Between)), entry("length", text(b.Length))))
}

func (c Coupling) entry() tree.Entry {
	return entry(c.Name, fields(entry("leader", text(c.Leader)), entry("follower", text(c.Follower)),
		entry("ratio", text(c.Ratio)), entry("offset", text(c.Offset)), entry("equation", text(c.Equation))))
}

func (m Measure) entry() tree.Entry {
	return entry(m.Name, fields(entry("formula", text(m.Formula)), entry("angle", list(m.Angle)),
		entry("distance", ends(m.Distance)), entry("direction", ends(m.Direction)),
		entry("speed", text(m.Speed)), entry("position", text(m.Position)), entry("instant_centre", ends(m.InstantCentre)),
		entry("as", list(m.As)), entry("about", list(m.About)), entry("in", text(m.In)), entry("unit", text(m.Unit))))
}

func (l Limit) bounds() tree.Entry {
	return entry(l.Variable, fields(entry("min", text(l.Min)), entry("max", text(l.Max))))
}

func (l Load) entry() tree.Entry {
	torque := list(l.Torque)
	if len(l.Torque) == 1 {
		torque = torque.Items[0]
	}
	return entry(l.Name, fields(entry("at", text(l.At)), entry("on", text(l.On)), entry("between", ends(l.Between)),
		entry("force", list(l.Force)), entry("torque", torque), entry("effort", text(l.Effort)),
		entry("stiffness", text(l.Stiffness)), entry("length", text(l.Length))))
}

func (l Law) entry() tree.Entry { return entry(l.Quantity, text(l.Formula)) }

func each[Part Dimension | Link | Feature | Joint | Limit | Point | Bar | Coupling | Measure | Load | Law](parts []Part, write func(Part) tree.Entry) (entries []tree.Entry) {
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

// ends returns a list of two names, or nil if neither is given.
func ends(between [2]string) *tree.Node {
	if between == [2]string{} {
		return nil
	}
	return list(between[:])
}
