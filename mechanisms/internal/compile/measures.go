package compile

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"linkwise/internal/model"
	"linkwise/internal/model/quantity"
	"linkwise/internal/text/expr"
	"linkwise/mechanisms/internal/tree"
)

// Measures, and the other quantities that they stand beside.

// definition is a measure, which is read when it is first needed: a formula may
// name one that comes later.
type definition struct {
	tree.Entry
	progress progress
	measure  model.Measure
}

// errFaultyMeasure stands for a measure whose own fault has been reported.
var errFaultyMeasure = errors.New("the measure is faulty")

// measureKinds are the keys of which a measure has one.
var measureKinds = []string{"angle", "distance", "formula", "direction", "speed", "position", "instant_centre"}

// measureOptions are the further keys, with the kinds that take each.
var measureOptions = []struct {
	key   string
	kinds []string
	use   string
}{
	{"about", []string{"angle", "direction"}, "only an angle can be measured about a direction"},
	{"as", []string{"angle", "distance"}, "only an angle or a distance takes its features as shapes"},
	{"in", []string{"position", "instant_centre"}, "only a position or an instant centre can be seen in a link's frame"},
	{"unit", []string{"formula"}, "only a formula is given a unit"},
}

// screwEndings name the components of a screw axis.
var screwEndings = []string{".x", ".y", ".z", ".dx", ".dy", ".dz", ".pitch"}

// readMeasures also reads the loads, which may name measures and be named by others.
func (b *builder) readMeasures(n, loads *tree.Node) {
	entries := b.definitions(n, "measure", maxJoints)
	for _, e := range entries {
		b.measures[e.Key] = &definition{Entry: e}
	}
	b.readLoads(loads)
	for _, e := range entries {
		if d := b.measures[e.Key]; b.define(d) {
			b.Measures = append(b.Measures, d.measure)
		}
	}
	for _, e := range entries {
		names := []string{e.Key}
		if d := b.measures[e.Key]; d.measure.Point() {
			for _, q := range d.measure.Quantities {
				names = append(names, q.Name)
			}
		}
		if i := slices.IndexFunc(names, func(name string) bool { return b.taken(name) || name != e.Key && b.measures[name] != nil }); i >= 0 {
			b.fail(e.Place, "rename the measure", "%q is already the name of a column of the sweep", names[i])
		}
	}
}

// taken reports whether a name is that of a variable or a coordinate, or of the
// rate of one of those or of a measure.
func (b *builder) taken(name string) bool {
	stem, rate := rateOf(name)
	q, err := b.index.BuiltIn(stem)
	return rate != "" && b.measures[stem] != nil || err == nil && (q.Op == quantity.Coordinate || q.Op == quantity.Variable && strings.EqualFold(q.Name, stem))
}

// define reads a measure if that has not been done, and reports whether it is sound.
func (b *builder) define(d *definition) bool {
	switch d.progress {
	case evaluating:
		d.progress = failed
		b.fail(d.Place, "give it a formula that does not lead back to it", "measure %q depends on itself", d.Key)
	case waiting:
		if d.progress = evaluating; b.depth < expr.MaxDepth {
			b.depth++
			d.measure = b.readMeasure(d.Entry)
			b.depth--
		} else {
			b.fail(d.Place, "put each after those that it names", "measures name later ones more than %d deep", expr.MaxDepth)
		}
		if d.progress == evaluating && d.measure.Quantities != nil {
			d.progress = evaluated
		} else {
			d.progress = failed
		}
	}
	return d.progress == evaluated
}

// findQuantity is [model.Index.FindQuantity] while the measures may still be unread.
func (b *builder) findQuantity(name string) (*quantity.Quantity, error) {
	if d := b.measures[name]; d != nil {
		if !b.define(d) {
			return nil, b.faulty(d)
		} else if d.measure.Point() {
			return nil, model.NotOneNumber(name)
		}
		return d.measure.Quantities[0], nil
	}
	q, err := b.index.BuiltIn(name)
	if d := b.measures[name[:max(0, strings.LastIndexByte(name, '.'))]]; err != nil && d != nil {
		if !b.define(d) {
			return nil, b.faulty(d)
		} else if i := slices.IndexFunc(d.measure.Quantities, func(q *quantity.Quantity) bool { return q.Name == name }); i >= 0 {
			return d.measure.Quantities[i], nil
		}
	}
	if err != nil {
		if own, refusal := b.index.OfMachine(name, b.findDriver); own != nil || refusal != nil {
			return own, refusal
		}
	}
	return q, err
}

// faulty returns the error for a measure that could not be read: none worth
// reporting after a fault, and otherwise that a variant has left it out.
func (b *builder) faulty(d *definition) error {
	if b.faults != nil {
		return errFaultyMeasure
	}
	return model.Missing("measure", d.Key, func() []string { return nil })
}

func (b *builder) readMeasure(e tree.Entry) model.Measure {
	what := "measure " + strconv.Quote(e.Key)
	n, m := b.fields(e.Value, measureSchema, what), model.Measure{Name: e.Key, Observer: b.Ground}
	kinds := slices.DeleteFunc(slices.Clone(measureKinds), func(kind string) bool { return n.Get(kind) == nil })
	if len(kinds) != 1 {
		if n != nil {
			b.fail(n.Place, "write {angle: [a.f, b.g]}, {distance: [a.f, b.g]} or {formula: F}; or use direction, speed, position or instant_centre", "%s must be of just one kind", what)
		}
		return m
	}
	kind := kinds[0]
	for _, option := range measureOptions {
		if extra := n.Get(option.key); extra != nil && !slices.Contains(option.kinds, kind) {
			b.fail(extra.Place, "remove it", "%s", option.use)
			return m
		}
	}
	var q *quantity.Quantity
	switch kind {
	case "formula":
		q, m.Formula = b.readFormulaMeasure(e.Key, n, what), n.Get(kind).Text
	case "position", "instant_centre":
		return b.readPointMeasure(m, n, kind, what)
	default:
		q = b.readGeometricMeasure(e.Key, n, kind, what)
	}
	if q != nil {
		m.Quantities = []*quantity.Quantity{q}
	}
	return m
}

func (b *builder) readFormulaMeasure(name string, n *tree.Node, what string) *quantity.Quantity {
	text, ok := b.text(n.Get("formula"), "a formula")
	if !ok {
		return nil
	}
	r := &formulaReader{builder: b, node: n.Get("formula"), parameter: b.parameter, droppable: what}
	t, ok := r.formula(text)
	if !ok {
		return nil
	}
	// A force or a curvature keeps its unit under a sign or an abs.
	unit, alone := t.unit(b.Units), t.Quantity
	for alone.Name == "" && (alone.Op == quantity.Abs || alone.Op == quantity.Multiply && alone.Args[0].Op == quantity.Constant && alone.Args[0].Value == -1) {
		alone = alone.Args[len(alone.Args)-1]
	}
	if unit == quantity.Plain && alone.Name != "" && alone.Unit.Kind == quantity.Other {
		unit = alone.Unit
	}
	if label, ok := b.text(n.Get("unit"), "a unit"); ok {
		unit, t.powers = quantity.Unit{Name: printable(clip(label)), Size: 1}, powers{unknown: true}
		for _, p := range []powers{{length: 1}, {angle: 1}} {
			if p.unit(b.Units).Name == label {
				unit, t.powers = p.unit(b.Units), p
			}
		}
	}
	// The product keeps a formula that is just a variable from passing for it.
	q := quantity.Apply(quantity.Multiply, quantity.Number(unit.Size), t.Quantity).Named(name, unit)
	b.terms[q] = t
	return q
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

// column is a quantity of a sweep, or one of its rates.
type column struct {
	*quantity.Quantity
	rate string
}

// findColumn returns the quantity of that name, or the one that it names a rate of.
func (b *builder) findColumn(name string) (column, error) {
	q, err := b.findQuantity(name)
	stem, rate := rateOf(name)
	if name == "t" && err != nil && b.Sweep.Path != nil {
		return column{Quantity: &quantity.Quantity{Name: name, Unit: quantity.Plain, Op: quantity.Parameter}}, nil
	}
	if err == nil || rate == "" {
		return column{Quantity: q}, err
	}
	if q, err = b.findQuantity(stem); err == nil && b.Sweep.Speed == 0 {
		err = &model.NameError{Problem: "a sweep with no speed has no column " + strconv.Quote(name), Remedy: func() string { return "give the sweep a speed" }}
	}
	return column{q, rate}, err
}
