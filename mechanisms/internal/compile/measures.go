package compile

// Measures, and the columns of a sweep that they stand beside.

import (
	"slices"
	"strconv"
	"strings"

	"linkwise/internal/model"
	"linkwise/mechanisms/internal/tree"
)

func (b *builder) readMeasures(n *tree.Node) {
	b.measures = map[string]bool{}
	entries := b.definitions(n, "measure", maxJoints)
	for _, e := range entries {
		if m, ok := b.readMeasure(e); ok {
			b.Measures, b.measures[m.Name] = append(b.Measures, m), m.Angle
		} else if b.faults != nil {
			b.measures[e.Key] = m.Angle // so that no assertion on it is blamed too
		}
	}
	for _, e := range entries {
		_, taken := b.motionColumn(e.Key)
		if stem, rate := rateOf(e.Key); rate != "" {
			_, taken = b.column(stem)
		}
		if taken {
			b.fail(e.Place, "rename the measure", "%q is already the name of a column of the sweep", e.Key)
		}
	}
}

func (b *builder) readMeasure(e tree.Entry) (model.Measure, bool) {
	what := "measure " + strconv.Quote(e.Key)
	n := b.fields(e.Value, measureSchema, what)
	m := model.Measure{Name: e.Key, Angle: n.Get("angle") != nil}
	var features []*tree.Node
	switch {
	case n == nil:
	case m.Angle == (n.Get("distance") != nil):
		b.fail(n.Place, "write {angle: [a.f, b.g]} or {distance: [a.f, b.g]}", "%s must be either an angle or a distance", what)
	case m.Angle:
		features = b.list(n.Get("angle"), 2, 3, "an angle's features", "[a.f, b.g], or three points with the vertex in the middle")
	default:
		features = b.list(n.Get("distance"), 2, 2, "a distance's features", "[a.f, b.g]")
	}
	if features == nil {
		return m, false
	}
	m.Shapes = b.readShapes(n, m.Angle, len(features))
	if about := n.Get("about"); about != nil && !m.Angle {
		b.fail(about.Place, "remove it", "only an angle can be measured about a direction")
	} else {
		m.About, _ = b.direction(about)
	}
	for _, item := range features {
		feature, ok := findOrDrop(b, item, what, b.index.Feature)
		if !ok {
			return m, false
		}
		if slices.Contains(m.Features, feature) {
			b.fail(item.Place, "name different features", "%s uses %q twice", what, item.Text)
		}
		m.Features = append(m.Features, feature)
	}
	return m, true
}

// readShapes returns what each of the count features of measure n stands for.
func (b *builder) readShapes(n *tree.Node, angle bool, count int) []model.Shape {
	byAxes := angle && count == 2
	shapes := make([]model.Shape, count)
	if byAxes {
		shapes[0], shapes[1] = model.AsLine, model.AsLine
	}
	for i, item := range b.list(n.Get("as"), count, count, "as", "point, line or plane for each feature, in square brackets") {
		switch word, ok := b.choice(item, "a shape", "point", "line", "plane"); {
		case !ok:
		case angle && byAxes == (model.Shape(word) == model.AsPoint):
			b.fail(item.Place, "use two lines or planes, or three points", "an angle between %d features cannot take a %s", count, item.Text)
		default:
			shapes[i] = model.Shape(word)
		}
	}
	if b.Form.Bars() && slices.Max(shapes) != model.AsPoint {
		b.fail(n.Place, "measure the distance between two points, or the angle [p, vertex, q]", "the points of a framework have no lines or planes")
	}
	return shapes
}

// column is one that a sweep can have.
type column struct {
	name    string // as the sweep spells it
	angle   bool
	feature *model.Ref // the one to trace for it, if any
}

// rateOf splits a column's name into that of a value and ".vel", ".acc" or "".
func rateOf(name string) (stem, rate string) {
	for _, rate := range []string{".vel", ".acc"} {
		if stem, ok := strings.CutSuffix(name, rate); ok {
			return stem, rate
		}
	}
	return name, ""
}

// column returns that of a measure, a variable or a coordinate of a feature.
func (b *builder) column(name string) (column, bool) {
	if angle, ok := b.measures[name]; ok {
		return column{name: name, angle: angle}, true
	}
	return b.motionColumn(name)
}

// motionColumn returns that of a variable or of a coordinate of a feature.
func (b *builder) motionColumn(name string) (column, bool) {
	if v, err := b.index.Variable(name); err == nil && strings.EqualFold(b.Variables[v].Name, name) {
		return column{name: b.Variables[v].Name, angle: b.Variables[v].Angle}, true
	}
	dot := max(strings.LastIndexByte(name, '.'), 0)
	if axis := strings.ToLower(name[dot:]); axis == ".x" || axis == ".y" || axis == ".z" {
		if feature, err := b.index.Feature(name[:dot]); err == nil {
			return column{name: b.FeatureName(feature) + axis, feature: &feature}, true
		}
	}
	return column{}, false
}

// findColumn is column for a name that must exist, and that may be of a rate.
func (b *builder) findColumn(name string) (column, error) {
	if c, ok := b.column(name); ok {
		return c, nil
	}
	if v, err := b.index.Variable(name); err == nil {
		return column{name: b.Variables[v].Name, angle: b.Variables[v].Angle}, nil
	}
	stem, rate := rateOf(name)
	if c, ok := b.column(stem); ok && b.Sweep.Speed != 0 {
		c.name += rate
		return c, nil
	} else if ok {
		return c, &model.NameError{Problem: "a sweep with no speed has no column " + strconv.Quote(name),
			Remedy: func() string { return "give the sweep a speed" }}
	}
	return column{}, model.Missing("column", name, b.columnNames)
}

func (b *builder) columnNames() []string {
	var names []string
	for _, m := range b.Measures {
		names = append(names, m.Name)
	}
	for _, v := range b.Variables {
		if !v.Hidden {
			names = append(names, v.Name)
		}
	}
	for _, feature := range b.Sweep.Traces {
		name := b.FeatureName(feature)
		names = append(names, name+".x", name+".y", name+".z")
	}
	return names
}
