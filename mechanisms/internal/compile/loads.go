package compile

// Actuators and loads.

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"linkwise/internal/model"
	"linkwise/internal/model/quantity"
	"linkwise/internal/text/expr"
	"linkwise/mechanisms/internal/tree"
)

// forceUnits are the names that a force may have. A force is never converted.
var forceUnits = []string{"N", "mN", "kN", "MN", "lbf", "ozf", "kip", "kgf"}

func (b *builder) readActuators(n *tree.Node) {
	if n.Is(tree.Mapping) {
		b.fail(n.Place, "write [joint.theta, ...]", "actuators must be a list of variables")
		return
	}
	for _, item := range tree.AsList(n) {
		variable, ok := findOrDrop(b, item, "this actuator", b.index.Variable)
		if ok && slices.ContainsFunc(b.Actuators, func(q *quantity.Quantity) bool { return q.Index == variable }) {
			b.fail(item.Place, "name it once", "%s is an actuator twice", b.Variables[variable].Name)
		} else if ok {
			b.Actuators = append(b.Actuators, b.Variable(variable))
		}
	}
}

// loadKeys are those of each kind of load. The first names it, and the next places it.
var loadKeys = [...][]string{model.Force: {"force", "at"}, model.Torque: {"torque", "on"}, model.Effort: {"effort", "on"}, model.Spring: {"stiffness", "between", "length"}}

// readLoads reads them all before any is in the model, so that none can depend on an
// effort, which depends on them.
func (b *builder) readLoads(n *tree.Node) {
	var loads []model.Load
	for _, e := range b.definitions(n, "load", maxJoints) {
		if load, ok := b.readLoad(e); ok {
			loads = append(loads, load)
		}
	}
	if b.Loads = loads; b.faults != nil && n != nil {
		b.incomplete = true
	}
}

func (b *builder) readLoad(e tree.Entry) (load model.Load, ok bool) {
	what := "load " + strconv.Quote(e.Key)
	n := b.fields(e.Value, loadSchema, what)
	kind := slices.IndexFunc(loadKeys[:], func(keys []string) bool { return n.Get(keys[0]) != nil })
	if kind < 0 {
		if n != nil {
			b.fail(n.Place, "write {at, force}, {on, torque}, {on, effort} or {between, stiffness, length}", "%s has no size", what)
		}
		return load, false
	}
	keys := loadKeys[kind]
	for _, key := range loadSchema.Keywords {
		if stray := n.Get(key); stray != nil && !slices.Contains(keys, key) {
			b.fail(stray.Place, "remove it, or make it another load", "%s has a %s, and so no %s", what, keys[0], key)
			return load, false
		}
	}
	size, place := n.Get(keys[0]), b.require(n, keys[1], what, map[string]string{"at": "link.feature", "on": "a name", "between": "[a.f, b.g]"}[keys[1]])
	load = model.Load{Name: e.Key, Kind: model.LoadKind(kind), Text: printable(size.Flow())}
	switch load.At = make([]model.Ref, 1); load.Kind {
	case model.Force:
		load.At[0], ok = findOrDrop(b, place, what, b.index.Feature)
		load.Numbers = b.loadVector(size, what, "a force")
	case model.Torque:
		if load.On, ok = findOrDrop(b, place, what, b.index.Link); ok && b.Links[load.On].Point {
			b.fail(place.Place, "use two forces", "a point of a framework cannot take a torque")
		}
		if size.Is(tree.List) {
			if load.Numbers = b.loadVector(size, what, "a torque"); len(size.Items) == 2 {
				b.fail(size.Place, "give one number in the plane, or [x, y, z]", "a torque cannot have two components")
			}
		} else if x := b.loadNumber(size, what); x != nil {
			load.Numbers = []*quantity.Quantity{x.Times(b.Normal.X), x.Times(b.Normal.Y), x.Times(b.Normal.Z)}
		}
	case model.Effort:
		load.On, ok = findOrDrop(b, place, what, b.index.Variable)
		load.Numbers = []*quantity.Quantity{b.loadNumber(size, what)}
	case model.Spring:
		ok = b.readSpring(&load, n, place, what)
	}
	return load, ok && load.Numbers != nil && !slices.Contains(load.Numbers, nil)
}

// readSpring completes a spring. With no length, it is slack at the start pose.
func (b *builder) readSpring(load *model.Load, n, between *tree.Node, what string) bool {
	ends := b.list(between, 2, 2, "a spring's ends", "[a.f, b.g]")
	features := b.readFeatures(ends, make([]quantity.Shape, 2), what)
	stiffness := b.loadNumber(n.Get("stiffness"), what)
	if features == nil || stiffness == nil {
		return false
	}
	load.At = make([]model.Ref, 2)
	for i, end := range ends {
		load.At[i], _ = findOrDrop(b, end, what, b.index.Feature)
	}
	span := &quantity.Quantity{Op: quantity.Distance, Unit: b.Units.LengthUnit(), Features: features}
	length := quantity.Apply(quantity.Initial, span)
	if n.Get("length") != nil {
		if length, load.Text = b.springLength(n.Get("length"), what), load.Text+", free at "+printable(n.Get("length").Flow()); length == nil {
			return false
		}
	}
	load.Numbers = []*quantity.Quantity{quantity.Apply(quantity.Multiply, stiffness, quantity.Apply(quantity.Subtract, span, length))}
	return true
}

func (b *builder) loadVector(n *tree.Node, what, kind string) []*quantity.Quantity {
	if !b.unambiguous(n) {
		return nil
	}
	components := b.list(n, 2, 3, kind, "[x, y] or [x, y, z]")
	if components == nil {
		return nil
	}
	numbers := []*quantity.Quantity{nil, nil, quantity.Number(0)}
	for i, item := range components {
		numbers[i] = b.loadNumber(item, what)
	}
	return numbers
}

// withForceUnit matches a number that is followed by a unit of force.
var withForceUnit = regexp.MustCompile(`^[-+]?[\d.]+(?:[eE][-+]?\d+)?\s*(?:` + strings.Join(forceUnits, "|") + `|Nm|Nmm|kNm|lb|kg)\b`)

// withUnit reports whether a formula is just a number with a unit of length or angle.
func withUnit(text string) bool {
	e, err := expr.ParseFormula(text)
	for err == nil && e.Op == expr.Negate {
		e = e.Args[0]
	}
	return err == nil && e.Op == expr.WithUnit
}

func (b *builder) springLength(n *tree.Node, what string) *quantity.Quantity {
	if !withUnit(n.Text) {
		return b.loadNumber(n, what)
	} else if length, ok := b.amount(n, false); ok {
		return quantity.Number(length)
	}
	return nil
}

// loadNumber returns a formula, or nil.
func (b *builder) loadNumber(n *tree.Node, what string) *quantity.Quantity {
	if text, ok := b.text(n, "a number or a formula"); ok && (withForceUnit.MatchString(text) || withUnit(text)) {
		b.fail(n.Place, "write the bare number, with forces in "+b.Units.Force+" and moments in "+b.Units.MomentUnit().Name+", or set units.force",
			"in %q, a load has a unit of its own", clip(text))
	} else if ok {
		if t, ok := (&formulaReader{builder: b, node: n, parameter: b.parameter, droppable: what, kept: true}).formula(text); ok {
			return t.Quantity
		}
	}
	return nil
}
