package compile

// The couplings, the hints for the start pose, and the default sweep.

import (
	"strconv"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/internal/model/quantity"
	"linkwise/internal/text/expr"
	"linkwise/mechanisms/internal/tree"
)

func (b *builder) readCouplings(n *tree.Node) {
	for _, e := range b.definitions(n, "coupling", maxJoints) {
		what := "coupling " + strconv.Quote(e.Key)
		n := b.fields(e.Value, couplingSchema, what)
		if n.Get("equation") != nil {
			b.readEquation(e.Key, n)
			continue
		}
		leader, okLeader := find(b, b.require(n, "leader", what, "input.theta"), b.index.Variable)
		follower, okFollower := find(b, b.require(n, "follower", what, "output.theta"), b.index.Variable)
		ratioNode := b.require(n, "ratio", what, "-17 / 43")
		if !okLeader || !okFollower {
			continue
		}
		if leader == follower {
			b.fail(n.Get("follower").Place, "name two different variables", "%s ties %s to itself", what, b.Variables[leader].Name)
		}
		from, to := b.Variables[leader].Angle, b.Variables[follower].Angle
		want := expr.Unknown
		if from == to {
			want = expr.Plain
		}
		ratio, _ := b.number(ratioNode, want)
		offset, _ := b.amount(n.Get("offset"), to)
		gearing := model.Gearing{Ratio: written(ratioNode), Offset: written(n.Get("offset"))}
		b.Relations = append(b.Relations, model.Relation{Name: e.Key, Value: offset, Written: gearing, Terms: []model.Term{
			{Variable: follower, Weight: 1},
			{Variable: leader, Weight: -ratio * (b.Units.Scale(to) / b.Units.Scale(from))},
		}})
	}
}

func (b *builder) readStart(n *tree.Node) {
	const request = "this hint"
	set, placed := map[int]bool{}, map[model.Ref]bool{}
	entries := b.mapping(n, "start")
	for _, e := range entries {
		if b.strayNull(e, entries, "hint") || !b.suitsKey(e) {
			continue
		}
		var twice bool
		if e.Value.Is(tree.List) {
			if feature, ok := findOrDrop(b, keyNode(e), request, b.index.Feature); ok {
				i := len(b.Start.Positions)
				at := revisable(b, nil, func() r3.Vec { at, _ := b.position(e.Value); return at }, func(at r3.Vec) { b.Start.Positions[i].At = at })
				twice, placed[feature] = placed[feature], true
				b.Start.Positions = append(b.Start.Positions, model.Position{Feature: feature, At: at})
			}
		} else if variable, ok := findOrDrop(b, keyNode(e), request, b.index.Variable); ok {
			i := len(b.Start.Values)
			value := revisable(b, nil, func() float64 { x, _ := b.amount(e.Value, b.Variables[variable].Angle); return x }, func(x float64) { b.Start.Values[i].Value = x })
			twice, set[variable] = set[variable], true
			b.Start.Values = append(b.Start.Values, model.Setting{Variable: variable, Value: value})
		}
		if twice {
			b.fail(e.Place, "keep one, and spell it the same in every variant", "start gives %q twice, under different names", e.Key)
		}
	}
}

// suitsKey refuses a hint that gives a number to what is only a feature, or a
// position to what is only a variable.
func (b *builder) suitsKey(e tree.Entry) bool {
	if b.Variant != Base && !e.Value.Patched {
		return true // it may have lost its subject, and is then dropped
	}
	if !b.fitReference(keyNode(e)) {
		return false
	}
	_, noVariable := b.index.Variable(e.Key)
	_, noFeature := b.index.Feature(e.Key)
	switch position := e.Value.Is(tree.List); {
	case b.incomplete:
		return true
	case position && noFeature != nil && noVariable == nil:
		b.fail(e.Value.Place, "give it one number", "%q is a variable, so it cannot start at a position", e.Key)
	case !position && noVariable != nil && noFeature == nil:
		b.fail(e.Value.Place, "give it [x, y, z], or name a variable such as joint.theta", "%q is a feature, so it must start at a position", e.Key)
	default:
		return true
	}
	return false
}

func (b *builder) readSweep(n *tree.Node) {
	n = b.fields(n, sweepSchema, "the sweep")
	b.Sweep.Steps, _ = b.count(n.Get("steps"), 1, model.MaxSteps, "the number of steps")
	// A variant that gives one of a path and a drive replaces the other.
	switch path, drive := n.Get("path"), n.Get("drive"); {
	case path != nil && drive != nil && path.Patched == drive.Patched:
		b.fail(path.Place, "keep one of them", "the sweep has both a path and a drive")
	case path != nil && (drive == nil || path.Patched):
		b.readHolds(n.Get("hold"), b.readPath(n))
	default:
		b.readHolds(n.Get("hold"), b.readDrives(n))
	}
	for _, item := range tree.AsList(n.Get("trace")) {
		if trace, ok := findOrDrop(b, item, "this trace", b.index.FindTrace); ok {
			b.trace(trace)
		}
	}
	for _, item := range tree.AsList(n.Get("columns")) {
		if c, ok := findOrDrop(b, item, "this column", b.findColumn); ok {
			b.Sweep.Columns = append(b.Sweep.Columns, c.Name)
		}
	}
	if against := n.Get("against"); against != nil {
		if c, ok := findOrDrop(b, against, "the column to plot against", b.findColumn); ok {
			b.Sweep.Against = c.Name + c.rate
		}
	}
}

// trace adds a point to those that the sweep follows, unless it is there.
func (b *builder) trace(t model.Trace) {
	if !b.traced[t.Name] {
		b.traced[t.Name], b.Sweep.Traces = true, append(b.Sweep.Traces, t)
	}
}

// readDrives reads the drivers with their ranges and speed, and returns where
// each driven quantity is named.
func (b *builder) readDrives(n *tree.Node) map[string]*tree.Node {
	drivers := tree.AsList(n.Get("drive"))
	from, to := b.perDriver(n, "from", len(drivers)), b.perDriver(n, "to", len(drivers))
	driven := map[string]*tree.Node{}
	for i, item := range drivers {
		q, ok := findOrDrop(b, item, "this driver", b.findDriver)
		if !ok {
			continue
		}
		if driven[q.Name] != nil {
			b.fail(item.Place, "name it once", "%s is driven twice", q.Name)
		}
		driven[q.Name] = item
		b.Sweep.Drives = append(b.Sweep.Drives, model.Drive{Quantity: q, From: b.value(from[i], q), To: b.value(to[i], q)})
		if i == 0 {
			b.readSpeed(n, q)
		}
	}
	if len(drivers) == 0 {
		b.undriven(n.Get("speed"), "speed")
	}
	return driven
}

func (b *builder) readSpeed(n *tree.Node, driver *quantity.Quantity) {
	if speed := b.value(b.perSecond(n.Get("speed")), driver); speed != nil {
		if b.Sweep.Speed = *speed; *speed == 0 {
			b.fail(n.Get("speed").Place, "give the driver's units per second, or leave it out", "the speed cannot be zero")
		}
	}
}

// perSecond returns a speed without the unit of time that it may end in.
func (b *builder) perSecond(n *tree.Node) *tree.Node {
	if !n.Is(tree.Scalar) {
		return n
	}
	text := expr.PerSecond(n.Text, func(name string) bool { return b.scope.byName[name] != nil })
	return &tree.Node{Place: n.Place, Kind: tree.Scalar, Patched: n.Patched, Text: text}
}

// undriven reports a key of the sweep that needs a driver, unless it is absent
// or a variant has inherited it.
func (b *builder) undriven(value *tree.Node, key string) {
	if value != nil && (b.Variant == Base || value.Patched) {
		b.fail(value.Place, "add drive: joint.variable", "the sweep has %s but no drive", key)
	}
}

// perDriver returns a value of the key, or nil, for each of count drivers.
func (b *builder) perDriver(n *tree.Node, key string, count int) []*tree.Node {
	value := n.Get(key)
	switch {
	case count == 0:
		b.undriven(value, key)
	case value == nil || !b.unambiguous(value):
	case len(tree.AsList(value)) == count:
		return tree.AsList(value)
	default:
		b.fail(newer(value, n.Get("drive")).Place, "give one value for each driver", "drive lists %d, but %s lists %d", count, key, len(tree.AsList(value)))
	}
	return make([]*tree.Node, count)
}

func (b *builder) readHolds(n *tree.Node, driven map[string]*tree.Node) {
	held := map[string]bool{}
	hold := func(name, value *tree.Node) {
		q, ok := findOrDrop(b, name, "this hold", b.findDriver)
		if !ok {
			return
		}
		switch driver := driven[q.Name]; {
		case driver != nil && driver.Patched && !name.Patched:
			b.warn(name.Place, "this hold is left out, because variant %q drives %q", b.Variant, name.Text)
		case driver != nil:
			b.fail(name.Place, "choose one or the other", "%s is both driven and held", q.Name)
		case held[q.Name]:
			b.fail(name.Place, "name it once", "%s is held twice", q.Name)
		default:
			held[q.Name] = true
			b.Sweep.Holds = append(b.Sweep.Holds, model.Hold{Quantity: q, Value: b.value(value, q)})
		}
	}
	if n.Is(tree.Mapping) {
		for _, e := range n.Entries {
			hold(keyNode(e), e.Value)
		}
		return
	}
	for _, item := range tree.AsList(n) {
		hold(item, nil)
	}
}
