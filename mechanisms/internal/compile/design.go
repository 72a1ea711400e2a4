package compile

// The design block, and the tolerances of dimensions.

import (
	"fmt"
	"slices"
	"strings"

	"linkwise/internal/model"
	"linkwise/internal/model/quantity"
	"linkwise/internal/text/expr"
	"linkwise/internal/text/suggest"
	"linkwise/internal/text/words"
	"linkwise/mechanisms/internal/tree"
)

// Limits on a design.
const (
	maxFree  = 200
	maxGoals = 1000
	maxPoses = 2000 // of one goal
)

// goalKinds are the keys of which a goal has one, with the others that each takes.
var goalKinds = []struct {
	key    string
	others []string
}{
	{"feature", []string{"through", "at", "with"}},
	{"quantity", []string{"equals", "at", "with"}},
	{"figure", []string{"equals"}},
	{"maximize", nil},
	{"minimize", nil},
}

func (b *builder) readDesign(n *tree.Node) {
	if n = b.fields(n, designSchema, "design"); n == nil {
		return
	}
	design := &model.Design{Line: n.Line}
	free := b.require(n, "free", "the design", "{r: [10, 60]}")
	if free.Is(tree.Mapping) && len(free.Entries) == 0 {
		b.fail(free.Place, "name a dimension and its bounds, as in {r: [10, 60]}", "the design has nothing to change")
	} else if free != nil && b.few(free, len(free.Entries), maxFree, "free dimension") {
		design.Free = b.readIntervals(free, "free", b.readRange)
	}
	goals := tree.AsList(n.Get("goals"))
	if b.few(n, len(goals), maxGoals, "goal") {
		design.Goals = make([]model.Goal, len(goals))
	}
	for i := range design.Goals {
		b.readGoal(&design.Goals[i], b.fields(goals[i], goalSchema, "a goal"))
	}
	// A variant that has lost what a goal names has no design, and has been warned.
	if !slices.ContainsFunc(design.Goals, func(g model.Goal) bool { return g.Subject == "" }) {
		b.Design = design
	}
}

func (b *builder) readTolerances(n *tree.Node) {
	b.Tolerances = b.readIntervals(n, "tolerances", func(d *dimension, n *tree.Node) (least, most float64) {
		if n.Is(tree.List) {
			least, most = b.readRange(d, n)
			return d.value + least, d.value + most
		}
		if size, signed := strings.CutPrefix(n.Text, "±"); signed {
			n = &tree.Node{Place: n.Place, Kind: n.Kind, Text: size}
		}
		x, _ := b.number(n, d.wanted())
		if x < 0 {
			b.fail(n.Place, "give its size, or [below, above] as in [-0.02, 0.1]", "a tolerance cannot be %g", x)
		}
		return d.value - x, d.value + x
	})
}

// readIntervals returns an interval for each dimension that a mapping names.
func (b *builder) readIntervals(n *tree.Node, what string, read func(*dimension, *tree.Node) (least, most float64)) (intervals []model.Interval) {
	lookup := func(name string) (*dimension, error) {
		if d := b.scope.byName[name]; d != nil {
			return d, nil
		}
		return nil, b.scope.undefined(name)
	}
	for _, e := range b.mapping(n, what) {
		if e.Value.Is(tree.Null) && e.Value.Patched {
			continue
		}
		d, found := findOrDrop(b, keyNode(e), "this entry of "+what, lookup)
		if !found || d.progress != evaluated {
			continue
		}
		intervals = append(intervals, once(b, func() model.Interval {
			least, most := read(d, e.Value)
			return model.Interval{Dimension: d.name, Min: least, Max: most, Line: e.Line}
		}))
	}
	return intervals
}

func (b *builder) readRange(d *dimension, n *tree.Node) (least, most float64) {
	if !b.unambiguous(n) {
		return 0, 0
	}
	first, second := b.ends(n)
	least, okLeast := b.number(first, d.wanted())
	most, okMost := b.number(second, d.wanted())
	if okLeast && okMost {
		b.ordered(n, least, most)
	}
	return least, most
}

// readGoal fills in a goal, whose subject is left empty after a fault or a warning.
func (b *builder) readGoal(g *model.Goal, n *tree.Node) {
	kind := b.goalKind(n)
	if kind == "" {
		return
	}
	g.Line = n.Line
	if weight := once(b, func() *float64 { return b.value(n.Get("weight"), quantity.Number(0)) }); weight != nil {
		if g.Weight = *weight; !(g.Weight >= 1e-12) {
			b.fail(n.Get("weight").Place, "give a number above zero, or remove the goal", "a goal cannot weigh %g", g.Weight)
		}
	}
	switch kind {
	case "feature":
		b.readPoints(g, n)
	case "quantity":
		if q, ok := findOrDrop(b, n.Get(kind), "the design", b.findQuantity); ok {
			g.Subject, g.Targets = q.Name, []model.Target{b.readTarget(g, q, b.require(n, "equals", "a goal for a quantity", "[61, 75]"))}
		}
	case "figure":
		equals := b.require(n, "equals", "a goal for a figure", "100")
		g.Value = revisable(b, nil, func() float64 { x, _ := b.number(equals, expr.Unknown); return x }, func(x float64) { g.Value = x })
		fallthrough
	default:
		g.Aim = map[string]model.Aim{"figure": model.FigureIs, "maximize": model.Greatest, "minimize": model.Least}[kind]
		g.Subject, _ = b.text(n.Get(kind), "a figure's name")
		return
	}
	for _, e := range b.mapping(n.Get("with"), "with") {
		q, ok := findOrDrop(b, keyNode(e), "the design", b.findQuantity)
		if !ok {
			g.Subject = ""
			return
		}
		g.Targets = append(g.Targets, b.readTarget(g, q, e.Value))
	}
	if at := n.Get("at"); at != nil {
		g.At = b.readValues(g, at, "at", expr.Unknown)
	}
	if g.Poses == 0 {
		g.Aim = model.Throughout
	}
}

// goalKind returns the key that says what a goal is, or nothing after a fault.
func (b *builder) goalKind(n *tree.Node) string {
	var keys []string
	for _, kind := range goalKinds {
		if keys = append(keys, kind.key); n.Get(kind.key) == nil {
			continue
		}
		for _, e := range n.Entries {
			if n.Get(e.Key) != nil && e.Key != kind.key && e.Key != "weight" && !slices.Contains(kind.others, e.Key) && slices.Contains(goalSchema.Keywords, e.Key) {
				b.fail(e.Place, "remove it, or make it a goal of its own", "a goal with %s takes no %s", kind.key, e.Key)
				return ""
			}
		}
		return kind.key
	}
	if n != nil {
		b.fail(n.Place, "give it one of "+suggest.List(keys, "or"), "this goal does not say what it is of")
	}
	return ""
}

// countPoses gives a goal its number of poses, which every list in it must have.
func (b *builder) countPoses(g *model.Goal, n *tree.Node, what string, count int) bool {
	switch {
	case count == 0 || count > maxPoses:
		b.fail(n.Place, fmt.Sprintf("give from 1 to %d", maxPoses), "%s has %s", what, words.Count(count, "value"))
	case g.Poses != 0 && g.Poses != count:
		b.fail(n.Place, "give one for each pose", "%s has %s, but the goal has %s", what, words.Count(count, "value"), words.Count(g.Poses, "pose"))
	default:
		g.Poses = count
		return true
	}
	return false
}

// readValues returns a number for each of a goal's poses.
func (b *builder) readValues(g *model.Goal, n *tree.Node, what string, want expr.Quantity) []float64 {
	if !b.countPoses(g, n, what, len(tree.AsList(n))) {
		return nil
	}
	values := make([]float64, g.Poses)
	for i, item := range tree.AsList(n) {
		values[i] = revisable(b, nil, func() float64 { x, _ := b.number(item, want); return x }, func(x float64) { values[i] = x })
	}
	return values
}

// readTarget reads what a quantity should be: a list of values, or a formula.
func (b *builder) readTarget(g *model.Goal, q *quantity.Quantity, n *tree.Node) model.Target {
	t := model.Target{Quantity: q}
	if n.Is(tree.List) {
		t.Values = b.readValues(g, n, "the list for "+q.Name, wantedFor(q))
	} else if text, ok := b.text(n, "what "+q.Name+" equals"); ok {
		if formula, ok := (&formulaReader{builder: b, node: n, parameter: b.parameter, kept: true}).formula(text); ok {
			// It is a column too. The sum keeps a constant from being copied for its name.
			name := q.Name + ".target"
			if b.targets[q.Name]++; b.targets[q.Name] > 1 {
				name += fmt.Sprint(b.targets[q.Name])
			}
			t.Formula = quantity.Apply(quantity.Add, formula.Quantity, quantity.Number(0)).Named(name, quantity.Unit{Name: q.Unit.Name, Size: 1})
		}
	}
	return t
}

// readPoints reads the points that a feature is to pass through.
func (b *builder) readPoints(g *model.Goal, n *tree.Node) {
	through := b.require(n, "through", "a goal for a feature", "[[0, 5], [8, 9]]")
	trace, ok := findOrDrop(b, n.Get("feature"), "the design", b.index.FindTrace)
	if !ok || through == nil {
		return
	}
	var coordinates [][]float64
	if through.Is(tree.Scalar) {
		if coordinates, _ = b.readCoordinates(through, "the goal's points", 1, maxPoses, len(trace.Coordinates)); coordinates != nil {
			g.Poses = len(coordinates[0])
		}
	} else if points := b.list(through, 1, maxPoses, "through", "points as [[x, y], ...], or the name of a CSV file"); points != nil {
		count := max(2, min(len(points[0].Items), len(trace.Coordinates)))
		g.Poses, coordinates = len(points), make([][]float64, count)
		for i, point := range points {
			if !b.unambiguous(point) {
				continue
			}
			for axis, item := range b.list(point, count, count, "a point of this goal", [...]string{"[x, y]", "[x, y, z]"}[count-2]+" for every point") {
				read := func() float64 { x, _ := b.number(item, expr.Length); return x }
				coordinates[axis] = append(coordinates[axis], revisable(b, nil, read, func(x float64) { coordinates[axis][i] = x }))
			}
		}
	}
	for axis, values := range coordinates {
		g.Targets = append(g.Targets, model.Target{Quantity: trace.Coordinates[axis], Values: values})
	}
	g.Subject, g.Coordinates = trace.Name, len(coordinates)
}
